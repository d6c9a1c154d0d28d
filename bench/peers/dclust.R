# Rscript dclust.R matrix.mtx k seed: times RcppML's rank-2 NMF tree, and prints each document's leaf.
suppressMessages({ library(Matrix); library(RcppML) })
arguments <- commandArgs(trailingOnly = TRUE)
A <- as(readMM(arguments[1]), "CsparseMatrix")
usable <- which(colSums(A) > 0)
leaves <- rep(0, ncol(A))
A <- A[, usable]

# dclust takes no k. This smallest leaf size gives it between k and 2k leaves.
smallest <- round(ncol(A) / as.numeric(arguments[2]) / 2.6)
seconds <- system.time(tree <- dclust(A, min_samples = smallest, verbose = FALSE, seed = as.integer(arguments[3])))[["elapsed"]]

for (at in seq_along(tree)) if (tree[[at]]$leaf) leaves[usable[tree[[at]]$samples + 1]] <- at
cat(sprintf('{"seconds": %f, "clusters": [%s]}', seconds, paste(leaves, collapse = ",")))
