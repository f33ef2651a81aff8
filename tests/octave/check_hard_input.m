## Input that a shortcut could take for something else. The expected values come from closed forms.
1;

function near (found, wanted, alg, tolerance = 1e-11)
  wanted = ga_parse (wanted, alg);
  assert (max (abs (found - wanted)) <= tolerance * max (abs (wanted)));
endfunction

## Each coefficient to its own size, but for rounding errors of the scalar.
function each_near (found, wanted, alg, tolerance = 1e-9)
  wanted = ga_parse (wanted, alg);
  assert (abs (found - wanted) <= tolerance * (abs (wanted) + 1));
endfunction

function triangular_matrices ()
  for corner = [1e5 2e7 1e8 1e12]
    A = [1.5; -0.5; corner / 2; corner / 2];
    for f = {"sqrt", "log", "exp", "sin"}
      ends = feval (f{1}, [1 2]);
      wanted = [mean(ends); [-1; corner; corner] * diff(ends) / 2];
      each_near (feval (["ga_" f{1}], A, [2 0]), wanted, [2 0]);
    endfor
  endfor
endfunction

function far_similarities ()
  V = "1.25 + 0.75e45 - 1e+8*(e14 + e15)";
  wanted = sprintf ("%.17e*e45 - %.17e*(e14 + e15)", log (2), 1e8 * log (2) / 0.75);
  each_near (ga_log (V, "cga3"), wanted, "cga3");
  each_near (ga_inv (V, "cga3"), "1.25 - 0.75e45 + 1e+8*(e14 + e15)", "cga3");
  X = ga_exp ("0.5e12 + 0.0002e34 + 1e+8*(e13 + e14)", "cga2");
  assert ([X(1), ga_coef(X, "e12", "cga2")], [cos(0.5), sin(0.5)] * cosh (0.0002), 1e-12);
  each_near (ga_inv (X, "cga2"), ga_reverse (X, "cga2"), "cga2");
endfunction

function singular_multiples_of_rotors ()
  raises ("ga:nolog", "singular", @ga_log, "1e+7*(1 + e12)", [1 1]);
  near (ga_pow ("1e+7*(1 + e12)", 0.01, [1 1]), [1; 0; 0; 1] * 2e7 ^ 0.01 / 2, [1 1]);
endfunction

function mixed_parity ()
  for angle = 0.1:0.1:3
    v = ga_vector ([cos(angle); 0; sin(angle)], [3 0]);
    raises ("ga:notversor", "", @ga_interpolate, v, "1", 0.5, [3 0]);
    raises ("ga:notversor", "", @ga_interpolate, "1", v, 0.5, [3 0]);
  endfor
endfunction

function riccati_with_singular_factor ()
  X = ga_riccati ("3 + 3e1", "7 + 3e1", "2", [1 0]);
  assert (sortrows (X.'), [-1/3 -4/3; 1 0], 1e-12);
endfunction

function ranks_of_far_motors ()
  assert (columns (ga_family ("0.8 - 40000e01 + 30000e02 - 0.6e12", "pga3")), 0);
  M = ga_from_pose ([1e9; 2e9; 0; 0.8; 0; 0; 0.6], "cga3");
  near (ga_sylvester (M, M, 2 * M, "cga3"), "1", "cga3", 1e-5);
  for far = 10 .^ (7:0.1:11)
    M = ga_from_pose ([far; 2 * far; 0; 0.8; 0; 0; 0.6], "cga3");
    near (ga_sylvester (M, M, 2 * M, "cga3"), "1", "cga3");
  endfor
endfunction

function determinants_by_outermorphism ()
  near (ga_outermorphism ("e123", 1e8 * ones (3) + eye (3), [3 0]), "300000001*e123", [3 0], 1e-6);
  assert (ga_outermorphism ("I", hilb (8), [8 0])(end), 1 / 365356847125734485878112256000000, -1e-5);
endfunction

function means_of_distant_rotors ()
  near (ga_mean ([ga_parse("1", [1 3]), ga_exp("10e12", [1 3])], [1 3]), ga_exp ("5e12", [1 3]), [1 3], 1e-7);
  R = ga_exp ("1.5707e12", [3 0]);
  near (ga_mean ([ga_parse("1", [3 0]), R], [3 0]), ga_exp ("0.78535e12", [3 0]), [3 0]);
endfunction

function inverse_sines_of_huge_input ()
  for size = [1e12 1e16 1e100]
    z = asinh (size * (3 + 1i));
    near (ga_asinh (size * ga_parse ("3e1 + e23", [3 0]), [3 0]),
          sprintf ("%.17e*e1 + %.17e*e23", real (z), imag (z)), [3 0], 1e-13);
  endfor
endfunction

function least_solutions ()
  near (ga_sylvester ("-2e01 + e12", "2e01 - e12", "-12e02", "pga2"), "1.2e01 + 2.4e12", "pga2");
endfunction

function large_powers ()
  each_near (ga_pow ("1 + e1 + e12", 1e9, [3 0]), "1 + 1e+9*(e1 + e12)", [3 0]);
  near (ga_pow ("0.5 + 0.5e1", 1e17, [3 0]), "0.5 + 0.5e1", [3 0]);
endfunction

function poles ()
  raises ("ga:nolog", "eigenvalue", @ga_atan, "0.6e12 + 0.8e13", [3 0]);
  raises ("ga:nolog", "eigenvalue", @ga_atanh, "0.6e1 + 0.8e2", [3 0]);
endfunction

function principal_root_near_minus_one ()
  A = ga_parse ("-1 + 1e-9*(3e02 + e03 - e3 - e13 + 2e23)", "pga3");
  X = ga_sqrt (A, "pga3", "principal");
  assert (X(1), 1e-9, 1e-14);
  assert (ga_sqrt (A, "pga3"), X);
  near (ga_mul (X, X, "pga3"), A, "pga3");
endfunction

function exact_zeros ()
  rand ("state", 1);
  for alg = {"3,0", "pga3", "sta", "cga3", "6,0", "4,4", "9,0"}
    n = log2 (rows (ga_parse ("1", alg{1})));
    [a, b] = deal (ga_vector (rand (n, 20), alg{1}), ga_vector (rand (n, 20), alg{1}));
    A = rand (2 ^ n, 20);
    assert (! any (ga_outer (a, a, alg{1})(:)));
    assert (ga_outer (a, b, alg{1}), -ga_outer (b, a, alg{1}));
    assert (! any (ga_mul (a, a, alg{1})(2:end, :)(:)));
    assert (ga_inv (a, alg{1}), ga_grade (ga_inv (a, alg{1}), 1, alg{1}));
    assert (! any (ga_commutator (A, A, alg{1})(:)));
  endfor
  P = ga_point (rand (3, 20), "pga3");
  assert (! any (ga_regressive (P, P, "pga3")(:)));
endfunction

function singular_with_small_eigenvalue ()
  M = [5 26 21 -9; 8 38 33 -15; 13 -17 68 -54; -10 -16 -46 30];
  X = ga_sqrt (ga_from_matrix (M, [2 2]), [2 2]);
  assert (X(1), sum (sqrt (roots (round (poly (M))(1:4)))) / 4, 1e-8);
  assert (ga_matrix (X, [2 2]) ^ 2, M, 1e-7);
endfunction

function messages_name_the_cause ()
  raises ("ga:noroot", "-1 is a negative eigenvalue of A with no partner", @ga_sqrt, "e1", [2 0]);
  assert (isempty (strfind (lasterr (), "column")));
endfunction

function formulas_hold_no_foreign_text ()
  raises ("ga:parse", "", @ga_sqrt_formula, "abs(disp(1,2,3)) + e1", [1 0]);
  raises ("ga:parse", "meaning in Octave", @ga_sqrt_formula, "switch + e1", [1 0]);
  raises ("ga:parse", "meaning in Octave", @ga_sqrt_formula, "sin + sin(x)", [1 0]);
  [x, y] = deal (3, 5);
  cases = {"ln(2)", log(2); "sqrt(2x)", sqrt(6); "abs(y(x))", 15; "ArcTan(0,5 x)", atan(1.5)};
  for k = 1:rows (cases)
    assert (eval (ga_sqrt_formula (cases{k, 1}, [0 0]){1}), sqrt (cases{k, 2}), 1e-14);
  endfor
endfunction

function long_integers ()
  n = int64 (2) ^ 53 + 1;
  assert (ga_exact_inv (n, [0 0]), "1/9007199254740993");
  assert (ga_exact_mul ([0; -n], [intmax("uint64"); 0], [1 0]), "-166153499473114502550712756989853695*e1");
  assert (ga_inv_mod ("2", n, 1, [0 0]), "4503599627370497");
endfunction

function calls_in_exact_text ()
  A = "(1 + 2e1 + 3e12 + 4e123)";
  for f = {"reverse", "involute", "conjugate", "dual"}
    assert (ga_exact_mul ([f{1} A], "1", [3 0]), ga_text (feval (["ga_" f{1}], A, [3 0]), [3 0]));
  endfor
  assert (ga_exact_mul (["inv" A], A, [3 0]), "1");
  assert (ga_exact_mul ("grade(e12 + e1 + 3,2)", "inv(x*e1)", [3 0]), "(-e2)/(x)");
  raises ("ga:parse", "no function norm", @ga_exact_inv, "norm(1 + e12)", [3 0]);
endfunction

function saturated_tangents ()
  A = "30 - 101/3.3*(e2 + 3e12 + e34) - 100/11*(e23 + 2e235) + 45e24 + 505/11*e125 - 30e135 - 200/33*(e145 + e1235) + 90e245 + 30e1245";
  near (ga_tanh (A, [4 1]), "1", [4 1], 1e-15);
endfunction

function far_generators ()
  corner = "111718.40396820247*(e12 + e13)";
  assert (ga_lcontract (["0.3e23 + 0.0186*" corner], corner, [2 1]), zeros (8, 1));
  A = "0.125e12 + 995263989.56*(e13 + e14) + 1482600529.47*(e23 + e24)";
  B = "-0.03125e12 + 686763933.26*(e13 + e14) - 69880042.06*(e23 + e24)";
  X = ga_sylvester (A, B, "-0.5e12 + 11064555.46*(e13 + e14) + 0.01e34", [3 1]);
  assert (X([1 16]), [-0.5; -0.01] / 0.09375, -1e-14);
endfunction

function eigenvalues_beside_a_corner ()
  A = "1.125 + 128963965*(e1 - e2 + e13 - e23) + 0.1875*(e3 + e123) + 0.625e12";
  assert (ga_minpoly (A, "+-+"), poly ([2.125 1.375 0.5]), 1e-12);
endfunction

function roots_too_long_for_doubles ()
  A = "0.25 - 0.2005012531328321*(e1 + e23) - 2*(e2 - e13) - 2.0100250626558593*e3 + 2.0100250626566418*e12";
  raises ("ga:noconvergence", "ill-conditioned", @ga_roots, A, [2 1]);
  A = "-9.8969735820559181e-06 - 1.4317520442057192e-06*e12 + 1244.5327364472628*(e13 + e14) - 127.7590523035304*(e23 + e24)";
  raises ("ga:noconvergence", "ill-conditioned", @ga_roots, A, [3 1]);
endfunction

function far_terms_that_cancel ()
  A = "426541866.59*e01 - 517700467.788*e02 - 249308011.378*e03 - 35607977.6568*e12 + 422214432.168*e13 + 0.64*e23";
  assert (ga_polar (A, "00--"), ga_parse ("e23", "00--"), 1e-12);
endfunction

function rotor_root_of_a_fast_boost ()
  A = ["46273.140783287774 + 28061.492360214637*e12 - 3365.0439192372155*e13 - 8856.4819919562869*e14", ...
       "+ 32141.379661200503*e23 + 21621.109147540948*e24 + 7551.4005307283915*e34"];
  assert (ga_sqrt (A, "-+--", "rotor")(1), sqrt ((46273.140783287774 + 1) / 2), -1e-9);
endfunction

function plane_of_two_null_vectors ()
  alg = [0 5 2];
  B = ga_parse ("1e-9*e01 + 0.5e23 + 0.3e45 + 0.2e06 + 0.1e16", alg);
  assert (ga_log (ga_exp (B, alg), alg, "rotor"), B, 1e-14);
endfunction

function corner_of_a_blade_with_six_vectors ()
  ## g squares to 1, and anticommutes with e2. So A is the matrix [0.75 2e+9; 0 1.5].
  [g, alg] = deal ("e234567", [6 1]);
  X = ga_tanh (sprintf ("1.125 - 0.375*%s + 1e+9*(1 + %s)*e2", g, g), alg);
  assert ([X(1), ga_coef(X, "e2", alg)], [tanh(0.75) + tanh(1.5), 2e9 * (tanh (1.5) - tanh (0.75)) / 0.75] / 2, -1e-12);
endfunction

cases = {"triangular_matrices", "far_similarities", "singular_multiples_of_rotors", "mixed_parity", ...
         "riccati_with_singular_factor", "ranks_of_far_motors", "determinants_by_outermorphism", ...
         "means_of_distant_rotors", "inverse_sines_of_huge_input", "least_solutions", "large_powers", ...
         "poles", "principal_root_near_minus_one", "exact_zeros", "singular_with_small_eigenvalue", ...
         "messages_name_the_cause", "saturated_tangents", "far_generators", ...
         "eigenvalues_beside_a_corner", "roots_too_long_for_doubles", "far_terms_that_cancel", ...
         "corner_of_a_blade_with_six_vectors", "plane_of_two_null_vectors", "rotor_root_of_a_fast_boost"};
if (strcmp (getenv ("GA_EXACT"), "ON"))
  cases = [cases, {"formulas_hold_no_foreign_text", "long_integers", "calls_in_exact_text"}];
endif
for name = cases
  tap (strrep (name{1}, "_", " "), str2func (name{1}));
endfor
tap ();
