numeric digits 38
total = 0
first = date("B", "20000101", "S")
do number = 1 to 1500000
  due = first + number // 20000 + 30
  weekday = due // 7 + 1
  if weekday > 5 then due = due + 8 - weekday
  written = date("S", due, "B")
  if substr(written, 7, 2) == "01" then total = total + 1
  total = total + substr(written, 5, 2) + due - first
end
say total
