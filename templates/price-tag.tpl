# Price tags with an EAN-13 barcode.
# Columns: Item, Price, EAN; Size is optional. --copies-from COLUMN prints one tag for each piece.
stock = "Avery 5160"  # 30 to a Letter sheet

[[object]]
type = "text"
x = "4%"
y = "8%"
width = "44%"
height = "48%"
size = 9
markup = true
text = '''
<b>${Item}</b>
<size=7>${Size:=}</size>'''

[[object]]
type = "text"
x = "4%"
y = "57%"
width = "44%"
height = "35%"
size = 20
bold = true
wrap = false
valign = "bottom"
# The price prints as the data shows it. ${Price:number(C)} would give a bare number the locale's currency.
text = "${Price:required}"

[[object]]
type = "barcode"
symbology = "ean13"
data = "${EAN}"
x = "48%"
y = "12%"
width = "50%"
height = "78%"
