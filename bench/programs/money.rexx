numeric digits 38
total = 0
do line = 1 to 3000000
  amount = (line // 500 * 0.05 + 19.99) * (line // 12 + 1)
  if amount > 250.00 then amount = format(amount * 0.95, , 2)
  total = total + amount + format(amount * 0.21, , 2)
end
say trunc(total * 100)
