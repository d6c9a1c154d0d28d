# Rscript rcppml-nmf.R matrix.mtx k seed: times RcppML's flat NMF, and prints each document's topic.
suppressMessages({ library(Matrix); library(RcppML) })
arguments <- commandArgs(trailingOnly = TRUE)
A <- as(readMM(arguments[1]), "CsparseMatrix")
seconds <- system.time(model <- nmf(A, as.integer(arguments[2]), verbose = FALSE, seed = as.integer(arguments[3])))[["elapsed"]]

# With the topics at unit length, as ours are.
memberships <- t(model$h * model$d * sqrt(colSums(model$w^2)))
cat(sprintf('{"seconds": %f, "clusters": [%s]}', seconds, paste(max.col(memberships, "first"), collapse = ",")))
