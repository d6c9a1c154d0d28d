"""Prints the figures that test/pipeline/insights/statistics.test.js holds our statistics to."""
import numpy as np
import statsmodels.api as sm
from scipy import stats
from statsmodels.stats.multitest import multipletests
from statsmodels.stats.proportion import proportion_confint

at = np.arange(40)
values, weights, member = (at * 7) % 11 + at // 8, 1 + at % 3, (at % 4 == 0) | (at > 33)
welch = stats.ttest_ind(values[member], values[~member], equal_var=False)
print("welch", values[member].mean() - values[~member].mean(), *welch.confidence_interval(), welch.pvalue)
print("weighted mean", np.average(values[member], weights=weights[member]))
for name, own in (("slope", np.ones(40)), ("weighted slope", weights)):
    fit = sm.WLS(member.astype(float), sm.add_constant(at), weights=own).fit(cov_type="HC1", use_t=True)
    print(name, fit.params[1], *fit.conf_int()[1])
print("fisher", stats.fisher_exact([[12, 18], [8, 162]], alternative="greater").pvalue)
print("wilson", *proportion_confint(12, 30, method="wilson"))
print("t", 2 * stats.t.sf(4.5, 3.7), 2 * stats.t.sf(5, 90_000), stats.t.ppf(0.975, 6.5))
print("holm", multipletests([0.02, 0.001, 0.012, 0.3, 0.03], method="holm")[0])
