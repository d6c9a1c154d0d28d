"""Prints the values of scikit-learn, SciPy and gensim that test/pipeline/evaluate/measures.test.js holds us to."""

from gensim.corpora import Dictionary
from gensim.models import CoherenceModel
from gensim.topic_coherence import direct_confirmation_measure, probability_estimation, segmentation
from scipy.optimize import linear_sum_assignment
from sklearn import metrics

CLASSES = ["sci/space"] * 4 + ["sci/med"] * 3 + ["rec/boats"] * 3 + ["rec/food"] * 2
# -1 is the one cluster of outliers and empty documents.
CLUSTERS = [1, 1, 1, 2, 1, 1, -1, 2, 2, 2, 2, -1]
FINER_CLUSTERS = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 5, 6]
TEXTS = [
    text.split()
    for text in [
        "orbit moon rocket", "orbit moon", "orbit rocket dose", "moon mast", "dose orbit", "dose moon rocket",
        "dose", "mast keel sail", "mast keel", "mast sail moon", "keel sail orbit", "",
    ]
]
TOPICS = [["orbit", "moon", "rocket", "dose"], ["mast", "keel", "sail", "moon"]]

for clusters in [CLUSTERS, FINER_CLUSTERS]:
    table = metrics.cluster.contingency_matrix(CLASSES, clusters)
    print("nmi", metrics.normalized_mutual_info_score(CLASSES, clusters))
    print("nmi at the top level", metrics.normalized_mutual_info_score([name.split("/")[0] for name in CLASSES], clusters))
    print("accuracy", table[linear_sum_assignment(table, maximize=True)].sum() / table.sum())
    print("ari", metrics.adjusted_rand_score(CLASSES, clusters))
    print("purity", table.max(axis=0).sum() / table.sum())

dictionary = Dictionary(TEXTS)
corpus = [dictionary.doc2bow(text) for text in TEXTS]

# gensim's own c_npmi counts sliding windows; this is its measure on its counts of whole documents.
pairs = segmentation.s_one_one([[dictionary.token2id[word] for word in topic] for topic in TOPICS])
counts = probability_estimation.p_boolean_document(corpus, pairs)
print("npmi by topic", direct_confirmation_measure.log_ratio_measure(pairs, counts, normalize=True))

# gensim averages over the 6 pairs where Mimno et al. sum, and adds EPSILON to a share where they add 1 to a count.
direct_confirmation_measure.EPSILON = 1 / len(TEXTS)
umass = CoherenceModel(topics=TOPICS, corpus=corpus, dictionary=dictionary, coherence="u_mass", topn=4)
print("umass by topic", [6 * mean for mean in umass.get_coherence_per_topic()])
