numeric digits 38
total = 0
do number = 1 to 2000000
  line = "Customer" number", Harbour Quay" number // 97
  comma = pos(",", line)
  name = translate(left(line, comma - 1))
  town = changestr("Quay", substr(line, comma + 2), "Street")
  line = town "/" name
  if substr(line, 16, 1) == "7" then total = total + 1
  total = total + length(line)
end
say total
