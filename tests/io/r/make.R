# Writes the fixtures in this folder from R's base data: Rscript make.R
library(xts)
x <- window(co2, end = c(1960, 12))
days <- as.Date(c("1973-05-01", "1973-05-02", "1973-05-03", "1973-05-05"))
saveRDS(x, "ts.rds")
saveRDS(x, "ts_plain.rds", compress = FALSE, version = 2)
saveRDS(x, "ts_ascii.rds", ascii = TRUE, compress = "bzip2")
saveRDS(window(cbind(mdeaths, fdeaths), end = c(1974, 12)), "mts.rds", compress = "xz")
saveRDS(window(EuStockMarkets, end = c(1991, 139)), "stocks.rds")
saveRDS(as.numeric(x), "vector.rds", compress = FALSE)
saveRDS(volcano[1:5, 1:4], "matrix.rds")
saveRDS(data.frame(Date = days, Ozone = airquality$Ozone[c(1:3, 5)], Wind = airquality$Wind[c(1:3, 5)],
                   Sky = factor(c("sun", "rain", NA, "sun")), Note = "a"), "frame.rds")
saveRDS(na.omit(airquality[1:8, 1:2]), "rows.rds")
saveRDS(data.frame(id = factor(c("b", "b", "a", "a")), t = bit64::as.integer64(c(1, 2, 1, 2)),
                   y = 1:4), "long.rds")
saveRDS(as.zoo(x), "zoo_months.rds")
saveRDS(zoo(1:4, days), "zoo_days.rds")
hours <- as.POSIXct("2021-03-28 00:00", tz = "Europe/Berlin") + 3600 * 0:3
saveRDS(xts(cbind(load = 1:4), hours), "xts.rds")
saveRDS(data.frame(when = hours, load = 1:4), "hours.rds")
saveRDS(list(first = x, second = 1:3), "list.rds")
saveRDS(1:2e9, "sequence.rds")
saveRDS(letters, "letters.rds")
heights <- volcano[1:5, 1:4]
f <- function() stop("never run")
save(x, f, file = "one.RData")
save(x, heights, f, file = "several.RData")
