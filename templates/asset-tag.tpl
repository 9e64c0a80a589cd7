# Asset tags with a serial number, in print and as a QR code.
# Columns, all optional: Owner, Item, Location. With no data, --copies 90 prints 90 numbers.
# --state FILE carries the count from one run to the next.
stock = "Avery 5160"  # 30 to a Letter sheet

[variables]
serial = { start = 1001, step = 1, per = "label" }

[patterns]
tag = "A-${serial:%06d}"

[[object]]
type = "barcode"
symbology = "qr"
data = "${@tag}"
x = "1%"
y = "4%"
width = "35%"
height = "92%"

[[object]]
type = "text"
x = "37%"
y = "12%"
width = "59%"
height = "14%"
size = 7
min_size = 5
wrap = false
text = '${Owner:=:wrap("Property of #")}'

[[object]]
type = "text"
x = "37%"
y = "27%"
width = "59%"
height = "31%"
size = 18
bold = true
wrap = false
valign = "middle"
text = "${@tag}"

[[object]]
type = "text"
x = "37%"
y = "60%"
width = "59%"
height = "30%"
size = 8
text = '''
${Item:=}
${Location:=}'''
