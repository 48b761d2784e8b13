import numpy as np
import pytest

from mazesmith.generator.kinds.blocks.genes import GENE_LENGTH, BlockGenes
from mazesmith.generator.make import job_for
from tests.generator.asking import resolved

LIMITS = np.array([1000, 1000, 2, 5], np.int32)


def children_of(parents, **settings):
    """Return the next generation of the search that `blocks` runs, from parents that all score the same."""
    job = job_for(resolved(generator="blocks", settings={"elite": 0, "elimination": 0} | settings))
    population, genes = parents.astype(np.int32), BlockGenes(job, LIMITS, 48, lambda genomes: genomes)
    list(genes.evolve(population, lambda genomes: np.ones(len(genomes)), 2 * len(population)))
    return population


def test_a_child_has_alternate_quarters_of_two_parents_and_its_sibling_has_the_rest():
    children = children_of(np.arange(40)[:, None].repeat(48 * GENE_LENGTH, axis=1), mutation=0)
    mothers, fathers = children[::2, 0], children[1::2, 0]
    assert (mothers != fathers).sum() >= 17
    for pair, mother, father in zip(children.reshape(20, 2, -1), mothers, fathers, strict=True):
        quarters = [[mother, father, mother, father], [father, mother, father, mother]]
        assert (pair == np.repeat(quarters, 12 * GENE_LENGTH, axis=1)).all()


@pytest.mark.parametrize(("genes", "changes"), [(12, 1.2), (48, 4.8), (480, 4.8)])
def test_mutation_redraws_one_part_of_a_gene_and_long_genomes_get_no_more_changes(genes, changes):
    children = children_of(np.full((400, genes * GENE_LENGTH), -1), mutation=0.1).reshape(-1, GENE_LENGTH)
    changed = children >= 0
    assert changed.sum(axis=1).max() == 1
    assert changed.sum(axis=0) / 400 == pytest.approx([changes / GENE_LENGTH] * GENE_LENGTH, rel=0.25)
    assert children.max(axis=0) == pytest.approx(LIMITS - 1, rel=0.05)


@pytest.mark.parametrize(("settings", "shape"), [({}, (48, 48)), ({"genes": 7, "population": 5}, (5, 7))])
def test_the_first_population_has_the_size_asked_for_and_genes_within_their_limits(settings, shape):
    job = job_for(resolved(generator="blocks", settings=settings))
    population = BlockGenes(job, LIMITS, 48, lambda genomes: genomes).first_population()
    assert population.shape == (shape[0], shape[1] * GENE_LENGTH)
    assert population.reshape(-1, GENE_LENGTH).max(axis=0) == pytest.approx(LIMITS - 1, rel=0.2)
