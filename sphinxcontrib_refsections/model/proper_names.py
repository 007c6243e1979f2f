"""English words that have a capital wherever they stand, though a file has not put them in braces."""

PROPER_NAMES = frozenset(
    """
    Africa African America American Americans Antarctic Antarctica Arab Arabic Arctic Argentina Asia Asian
    Atlantic Australia Australian Austria Austrian Baltic Belgian Belgium Brazil Brazilian Britain British
    California Canada Canadian Caribbean Chile Chinese Czech Danish Denmark Dutch Egypt Egyptian England
    English Europe European Finland Finnish France French German Germany Greece Greek Greenland Hebrew Hindi
    Hispanic Hungarian Hungary Iceland India Indian Indonesia Iran Iraq Ireland Irish Israel Italian Italy
    Japan Japanese Kenya Korea Korean Latin London Mediterranean Mexican Mexico Netherlands Nigeria Nordic
    Norway Norwegian Pakistan Paris Persian Poland Portugal Portuguese Russia Russian Scandinavia
    Scandinavian Scotland Scottish Soviet Spain Spanish Sweden Swedish Swiss Switzerland Taiwan Thailand
    Tibet Turkish Ukraine Ukrainian Vietnam Vietnamese Zealand
    Buddhism Buddhist Christian Christianity Hindu Islam Islamic Jewish Muslim
    January February April June July September October November December
    Jupiter Mars Neptune Saturn Uranus Venus
    Alzheimer Banach Bayes Bayesian Bernoulli Boltzmann Brownian Carlo Cartesian Cauchy Darwin Darwinian Dirac
    Dirichlet Einstein Euclidean Euler Eulerian Fermi Fourier Galerkin Galois Gauss Gaussian Gibbs Hamiltonian
    Hessian Higgs Hilbert Ising Jacobian Kalman Lagrange Lagrangian Laplace Laplacian Lyapunov Markov
    Markovian Maxwell Monte Nash Navier Newtonian Pareto Parkinson Poisson Raman Rayleigh Reynolds Riemann
    Riemannian Schrödinger Sobolev Turing Voronoi
    Facebook Google Wikipedia
    """.split()  # noqa: SIM905
)
