numeric digits 38
total = fibonacci(30)
do number = 1 to 10000000
  total = total + larger(number // 10, number // 7)
end
say total
exit

fibonacci: procedure
  parse arg position
  if position < 2 then return position
  return fibonacci(position - 1) + fibonacci(position - 2)

larger: procedure
  parse arg first, second
  if first > second then return first
  return second
