package read

// Every function that is understood, with its names and the meaning of its arguments in each language. A call that
// fits no row is refused.

// operation is what a function does.
type operation int

const (
	// These are numbers.
	cosine operation = iota
	sine
	exponential
	nearestRoot

	// These are computed as the polynomials are multiplied out.
	same
	quotientOf
	difference
	determinant
	derivative
	derivativeBy // the variable comes first
	idealOf
	listOf
	minors
	minorsInRows // as a matrix
	pfaffians
	gradient
	jacob // a polynomial's gradient, or an ideal's Jacobian matrix
	jacobian
	jacobianByColumns
	matrixOf
	generic
	genericByColumns
	symmetric
	skew
	hankel
	identity
	transpose
	array
	ringVariables
	maximalIdeal
	grassmannian
	projectiveGrassmannian
	dressian
	flagVariety
	cyclic
	katsura

	// These stand in scripts.
	keeps    // gives other generators of its argument
	rewrites // so does this, and it marks that as the system
	asks     // marks its argument as the system, and gives no ideal
	reports  // gives neither an ideal nor a polynomial, and changes nothing
	computes // gives a polynomial that is not followed, and changes nothing
	valuates

	// These start statements.
	harmless
	clears
	restarts
	usesRing
	declares
)

func (o operation) isNumber() bool    { return o <= nearestRoot }
func (o operation) isComputed() bool  { return o < keeps }
func (o operation) isStatement() bool { return o >= harmless }

// languages is a set.
type languages uint32

const (
	inNative      languages = 1 << native
	inLaTeX       languages = 1 << latex
	inBertini     languages = 1 << bertini
	inSingular    languages = 1 << singular
	inMacaulay2   languages = 1 << macaulay2
	inSage        languages = 1 << sage
	inOSCAR       languages = 1 << oscar
	inHomotopy    languages = 1 << homotopy
	inMagma       languages = 1 << magma
	inMathematica languages = 1 << mathematica
	inMaple       languages = 1 << maple

	inJulia   = inOSCAR | inHomotopy
	inScripts = inSingular | inMacaulay2 | inSage | inJulia | inMagma | inMathematica | inMaple
)

// function is a row of the table. Names are in lower case. In takes, an argument with ? may be missing, one with * may
// also be repeated, and key=meaning is an option; an option with no meaning cannot change the question. The meanings
// are listed at [listing.accepts]. The object of a method is its first argument.
type function struct {
	in    languages
	names string
	does  operation
	takes string
}

var functions = []function{
	{inNative | inLaTeX | inBertini | inScripts&^inSingular, "cos", cosine, "value"},
	{inNative | inLaTeX | inBertini | inScripts&^inSingular, "sin", sine, "value"},
	{inNative | inLaTeX | inBertini | inScripts&^inSingular, "exp", exponential, "value"},
	{inNative, "root", nearestRoot, "value value"},

	{inNative | inSage, "rational", quotientOf, "value value"},
	{inNative | inSage, "rational integer", same, "value"},
	{inNative | inSage, "eq", difference, "value value"},
	{inSingular, "poly number bigint", same, "value"},
	{inSage | inHomotopy | inMathematica | inMaple, "expand", same, "value"},
	{inMathematica, "thread factor simplify fullsimplify expandall", same, "value"},
	{inMaple, "factor simplify op", same, "value"},
	{inMathematica | inMaple, "collect", same, "value anything*"},

	{inNative | inScripts, "det", determinant, "value"},
	{inMacaulay2 | inSage | inMagma | inMaple, "determinant", determinant, "value"},
	{inNative | inMacaulay2, "minors", minors, "whole value strategy="},
	{inSage | inOSCAR | inMagma, "minors", minors, "value whole"},
	{inSingular, "minor", minors, "value whole"},
	{inMathematica, "minors", minorsInRows, "value whole?"},
	{inNative | inMacaulay2, "pfaffians", pfaffians, "whole value"},
	{inOSCAR | inMagma, "pfaffians", pfaffians, "value whole"},

	{inNative | inSingular | inSage | inMaple, "diff", derivative, "value value"},
	{inSage | inOSCAR | inMagma, "derivative", derivative, "value value"},
	{inHomotopy, "differentiate", derivative, "value value"},
	{inMathematica, "d", derivative, "value value"},
	{inMacaulay2, "diff", derivativeBy, "value value"},
	{inSingular, "jacob", jacob, "value"},
	{inSage, "gradient jacobian_ideal", gradient, "value"},
	{inOSCAR, "jacobian_ideal", gradient, "value"},
	{inMagma, "jacobianideal", gradient, "value"},
	{inMathematica, "grad", jacob, "value value"},
	{inNative, "jacobian", jacobian, "value value?"},
	{inSage | inMaple, "jacobian", jacobian, "value value"},
	{inMagma, "jacobianmatrix", jacobian, "value"},
	{inMacaulay2, "jacobian", jacobianByColumns, "value"},
	{inOSCAR, "jacobian_matrix", jacobianByColumns, "ring? value"},

	{inNative, "matrix", generic, "stem whole whole"},
	{inNative, "symmetric", symmetric, "stem whole"},
	{inNative, "skew", skew, "stem whole"},
	{inNative, "hankel", hankel, "stem whole whole"},
	{inSingular, "genericmat", generic, "whole whole"},
	{inSingular, "symmat", symmetric, "whole"},
	{inSingular, "skewmat", skew, "whole"},
	{inMacaulay2, "genericmatrix", genericByColumns, "ring whole whole"},
	{inMacaulay2, "genericmatrix", genericByColumns, "ring first whole whole"},
	{inMacaulay2, "genericsymmetricmatrix", symmetric, "ring first? whole"},
	{inMacaulay2, "genericskewmatrix", skew, "ring first? whole"},
	{inMathematica, "array", generic, "stem size"},
	{inNative | inScripts&^inMathematica, "matrix", matrixOf, "ring? value"},
	{inSage | inOSCAR | inMagma | inMaple, "matrix", matrixOf, "ring? whole whole value"},
	{inSingular, "unitmat", identity, "whole"},
	{inSage | inOSCAR, "identity_matrix", identity, "ring? whole"},
	{inMagma | inMathematica | inMaple, "identitymatrix", identity, "ring? whole"},
	{inNative | inScripts, "transpose", transpose, "value"},

	{inNative, "grassmannian", grassmannian, "whole whole"},
	{inOSCAR, "grassmann_pluecker_ideal", grassmannian, "whole whole"},
	{inMacaulay2, "grassmannian", projectiveGrassmannian, "whole whole ring? coefficientring=field variable=stem"},
	{inNative, "dressian", dressian, "whole whole"},
	{inNative, "flags", flagVariety, "whole"},
	{inNative | inSingular, "cyclic", cyclic, "whole"},
	{inNative | inSingular, "katsura", katsura, "whole"},
	{inSage, "cyclic", cyclic, "ring whole?"},
	{inSage, "katsura", katsura, "ring whole?"},
	{inSingular, "maxideal", maximalIdeal, "whole"},
	{inMacaulay2 | inSage | inOSCAR, "gens vars", ringVariables, "ring"},

	{inSingular | inMacaulay2 | inSage | inOSCAR | inMagma, "ideal", idealOf, "ring? values?"},
	{inMagma, "scheme curve", idealOf, "ring values"},
	{inMaple, "polynomialideal", idealOf, "values"},
	{inMacaulay2 | inMathematica, "join", listOf, "values"},
	{inMathematica, "union list and", listOf, "values"},
	{inJulia, "vcat", listOf, "values"},
	{inSage, "list vector sequence tuple", listOf, "value"},
	{inMacaulay2 | inMathematica, "flatten", listOf, "value"},
	{inJulia, "collect vec", listOf, "value"},
	{inMacaulay2, "entries tolist tosequence", same, "value"},
	{inMacaulay2 | inSage | inOSCAR | inMagma | inMaple, "gens generators", listOf, "value"},
	{inMagma, "basis", listOf, "value"},

	{inMacaulay2, "trim mingens time elapsedtime", keeps, "system strategy="},
	{inMacaulay2, "first", keeps, "entries"},
	{inSingular, "interred compress normalize", keeps, "system"},
	{inSingular, "simplify", keeps, "system tidying"},
	{inSage, "interreduced_basis", keeps, "system"},

	{inSingular, "std", rewrites, "system more? anything?"},
	{inSingular, "groebner slimgb stdfglm stdhilb modstd sba", rewrites, "system method*"},
	{inMacaulay2, "gb groebnerbasis", rewrites, "system strategy= algorithm= changematrix= hilbert="},
	{inSage, "groebner_basis", rewrites, "system method? algorithm= prot="},
	{inOSCAR, "groebner_basis standard_basis groebner_basis_f4", rewrites, "system ordering= complete_reduction= algorithm= nr_thrds= info_level="},
	{inOSCAR, "groebner_basis", rewrites, "system valuation point"},
	{inMagma, "groebnerbasis groebner", rewrites, "system"},
	{inMathematica, "groebnerbasis", rewrites, "system unknowns? eliminated? modulus=prime monomialorder= method= sort="},
	{inMaple, "basis", rewrites, "system unknowns? characteristic=prime method= order="},
	{inHomotopy, "system", rewrites, "system unknowns? parameters? variables=unknowns parameters=parameters"},

	{inSingular, "tropicalvariety", asks, "system uniformizer?"},
	{inSingular, "tropicallifting tinitialideal initial", asks, "system point order? method*"},
	{inSingular, "solve laguerre_solve fglm_solve triangl_solve trianglf_solve triangm_solve", asks, "system method*"},
	{inSingular, "groebnerfan", asks, "system"},
	{inMacaulay2, "tropicalvariety tropicalprevariety solvesystem variety", asks, "system prime= ishomogeneous= computemultiplicities= symmetry= strategy= software="},
	{inSage, "solve", asks, "system unknowns* solution_dict= dict= algorithm= multiplicities="},
	{inSage, "variety groebner_fan", asks, "system complex? ring=complex algorithm= proof="},
	{inOSCAR, "tropical_variety tropical_prevariety tropical_hypersurface", asks, "system valuation? weighted_polyhedral_complex_only= skip_saturation= skip_primary_decomposition= check="},
	{inOSCAR, "initial", asks, "system valuation point"},
	{inOSCAR, "real_solutions groebner_fan", asks, "system precision= nr_thrds= info_level="},
	{inHomotopy, "solve", asks, "system show_progress= start_system= threading= seed= compile="},
	{inMagma, "variety", asks, "system"},
	{inMathematica, "solve nsolve reduce solvevalues nsolvevalues", asks, "system unknowns? complex? whole? modulus=prime workingprecision= method= cubics= quartics= verifysolutions="},
	{inMaple, "solve fsolve", asks, "system unknowns? complex? explicit? explicit= allsolutions="},
	{inMaple, "msolve", asks, "system prime"},
	{inMaple, "puiseux", asks, "system center branch order"},
	{inOSCAR, "tropical_semiring_map", valuates, "field uniformizer? convention?"},

	{inScripts, "print dim dimension degree factor", reports, "anything*"},
	{inSingular, "deg mult vdim size hilb betti res mres sres nres lres minres syz char nvars npars ncols nrows string typeof defined kbase lead leadexp " +
		"factorize milnor tjurina genus regularity indepset highcorner primdecgtz primdecsy minassgtz minasschar hnexpansion newtonpoly " +
		"rays ncones nmaxcones fvector maximalcones displaytropicallifting show list intvec varstr charstr ordstr rank " +
		"write hres resolve attrib qhweight ord absprimdecgtz facstd char_series triangl trianglfak triangm triangmh depth finduni", reports, "anything*"},
	{inMacaulay2, "codim length numgens numrows numcols rank betti res resolution char genus coefficientring ring rays maxcones multiplicities fan " +
		"linealityspace fvector tostring describe netlist decompose minimalprimes primarydecomposition associatedprimes leadterm " +
		"hilbertseries hilbertpolynomial hilbertfunction regularity degrees roots newtonpolytope", reports, "anything*"},
	{inSage, "len ngens parent ring base_ring str show latex roots plot n numerical_approx genus vector_space_dimension primary_decomposition " +
		"associated_primes minimal_associated_primes hilbert_series hilbert_polynomial newton_polytope rank " +
		"rays tropical_basis reduced_groebner_bases", reports, "anything*"},
	{inJulia, "println show display length size codim ngens parent base_ring rank rays vertices maximal_polyhedra multiplicities f_vector lineality_space " +
		"minimal_primes primary_decomposition leading_ideal hilbert_series vector_space_dimension newton_polytope", reports, "anything*"},
	{inHomotopy, "solutions real_solutions results nsolutions nreal nonsingular singular certify mixed_volume paths_to_track degrees variables", reports, "anything*"},
	{inMagma, "factorization factorisation hilbertseries hilbertpolynomial primarydecomposition " +
		"radicaldecomposition varietysizeoveralgebraicclosure quotientdimension genus roots rank", reports, "anything*"},
	{inMathematica, "n chop length timing absolutetiming tableform matrixform column exponent variables factorlist matrixrank plot contourplot", reports, "anything*"},
	{inMaple, "nops evalf factors indets lprint printf plot implicitplot hilbertdimension hilbertseries genus singularities", reports, "anything*"},
	{inSingular, "reduce nf jet subst gcd resultant leadcoef leadmonom cleardenom", computes, "anything*"},
	{inSage, "reduce subs substitute gcd resultant discriminant lt lm lc", computes, "anything*"},
	{inOSCAR | inMagma, "normal_form normalform evaluate gcd resultant discriminant", computes, "anything*"},
	{inMacaulay2 | inMathematica | inMaple, "gcd resultant discriminant discrim polynomialgcd", computes, "anything*"},

	{inSingular, "lib option listvar tst_init tst_status tst_ignore", harmless, ""},
	{inMacaulay2, "needspackage loadpackage setrandomseed", harmless, ""},
	{inSage, "import from set_verbose set_random_seed init_printing", harmless, ""},
	{inJulia, "using import", harmless, ""},
	{inMagma, "setverbose setseed setnthreads printf", harmless, ""},
	{inMathematica, "needs seedrandom off on", harmless, ""},
	{inMaple, "with interface randomize", harmless, ""},
	{inSingular, "kill", clears, ""},
	{inSage, "del reset", clears, ""},
	{inMagma, "delete", clears, ""},
	{inMathematica, "clear clearall remove", clears, ""},
	{inMaple, "unassign local", clears, ""},
	{inMacaulay2 | inMaple, "restart clearall", restarts, ""},
	{inMagma, "clear", restarts, ""},
	{inSingular, "setring", usesRing, ""},
	{inMacaulay2, "use", usesRing, ""},
	{inSage, "var", declares, ""},
	{inHomotopy, "@var @polyvar", declares, ""},
}
