numeric digits 38
total = 0
do batch = 1 to 4000
  drop articles.
  counts. = 0
  ids = 0
  do number = 1 to 1000
    articles.number = "A" || number * batch // 211
  end
  do number = 1 to 1000
    article = articles.number
    if counts.article = 0 then ids = ids + 1
    counts.article = counts.article + 1
  end
  article = articles.1
  total = total + ids + counts.article
end
say total
