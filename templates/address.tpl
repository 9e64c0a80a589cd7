# Address labels, 30 to a Letter sheet. For A4, add --stock "Avery L7160".
# Columns: Name, Address1, City, State, ZIP; Address2 is optional.
stock = "Avery 5160"

[[object]]
type = "text"
text = '''
${Name}
${Address1}${Address2:n}
${City}, ${State} ${ZIP:zip}'''
