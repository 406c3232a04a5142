# Helpers for bridge.py. The value of this file is the list of them.
suppressMessages(library(Rssa))

# Call a function of Rssa. Arguments are bound to names first, because ssa() evaluates its
# call a second time. The seed fixes the start vectors of the iterative solvers.
invoke <- function(name, arguments) {
  scope <- new.env()
  symbols <- lapply(seq_along(arguments), function(i) {
    assign(paste0("argument", i), arguments[[i]], envir = scope)
    as.name(paste0("argument", i))
  })
  names(symbols) <- names(arguments)
  set.seed(1)
  suppressWarnings(eval(as.call(c(as.name(name), symbols)), scope))
}

# Say what Python needs to know to convert a value.
form <- function(x) {
  if (is.null(x)) "null"
  else if (inherits(x, c("ssa", "iossa.result", "fdimpars.1d"))) "record"
  else if (inherits(x, "ssa.reconstruction")) "reconstruction"
  else if (is.data.frame(x)) "frame"
  else if (is.list(x)) "list"
  else if (is.character(x)) "text"
  else "numbers"
}

list(
  invoke = invoke,
  form = form,
  field = function(x, name) do.call("$", list(x, name)),
  numbers = function(x) as.vector(unclass(x)) + 0,
  times = function(x) if (is.ts(x)) as.numeric(time(x)),
  as_ts = function(x, start, frequency) ts(x, start = start, frequency = frequency),
  as_matrix = function(x, rows, names) matrix(x, nrow = rows, dimnames = list(NULL, names)),
  versions = function() {
    c(as.character(getRversion()), sapply(c("Rssa", "svd"), function(p) format(packageVersion(p))))
  }
)
