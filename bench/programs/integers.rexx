numeric digits 38
steps = 0
do start = 1 to 300000
  number = start
  do while number > 1
    if number // 2 = 0 then number = number % 2
    else number = 3 * number + 1
    steps = steps + 1
  end
end
say steps
