# The benchmark's address job. The baseline program draws the same labels; change both or neither.
stock = "Avery 5160"

[[object]]
type = "text"
text = '''
${Name}
${Street}${Unit:n}
${Town}, ${Region} ${Postcode}'''
size = 10
valign = "middle"
x = "0.125in"
y = "6pt"
width = "2.375in"
height = "60pt"
