# Times one workload in Rssa. It takes the arguments of worker.py, with a file of R code in
# place of the workload's name, and then the svd.method. It prints the same two numbers.
suppressMessages(library(Rssa))
arguments <- commandArgs(trailingOnly = TRUE)
calls <- parse(arguments[1])
x <- readBin(arguments[2], "double", file.size(arguments[2]) / 8)
columns <- as.integer(arguments[3])
if (columns > 1) dim(x) <- c(length(x) / columns, columns)
method <- arguments[6]
# As SLOW in worker.py.
slow <- 10

peak.memory <- function() {
  if (!file.exists("/proc/self/status")) return(NaN)
  line <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
  1024 * as.numeric(gsub("\\D", "", line))
}

set.seed(1)
times <- c()
while (!length(times) || (times[1] < slow && sum(times[-1]) < as.numeric(arguments[5]))) {
  start <- Sys.time()
  result <- suppressWarnings(eval(calls, new.env()))
  times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  if (length(times) == 1) {
    peak <- peak.memory()
    writeBin(as.numeric(result), arguments[4])
  }
}
cat(min(times), peak, "\n")
