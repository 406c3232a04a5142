# Each line of the input has a period, a horizon and a series. Each line of the output has the
# mean, the lower and the upper 95% bounds of ets, and then those of thetaf.
suppressMessages(library(forecast))
input <- file("stdin")
lines <- readLines(input)
close(input)
for (line in lines) {
  numbers <- as.numeric(strsplit(line, " ")[[1]])
  x <- ts(numbers[-(1:2)], frequency = numbers[1])
  h <- numbers[2]
  results <- list(forecast(ets(x), h = h, level = 95), thetaf(x, h = h, level = 95))
  cat(sprintf("%.17g", unlist(lapply(results, function(f) c(f$mean, f$lower, f$upper)))), "\n")
}
