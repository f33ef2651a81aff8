## Matrix forms, matrices of multivectors, and the papers' families, equations, radicals and steps.
rand ("state", 1);
randn ("state", 1);

function near (found, wanted, tolerance = 1e-12)
  assert (size (found), size (wanted));
  assert (found, wanted, tolerance * max ([realmin; abs(wanted(:))]));
endfunction

function forms ()
  for alg = {[3 0], [1 3], [2 1 1]}
    [a, x] = deal (randn (2 ^ sum (alg{1}), 3), randn (2 ^ sum (alg{1}), 1));
    near (ga_matrix (a(:, 1), alg{1}, "left") * x, ga_mul (a(:, 1), x, alg{1}));
    near (ga_matrix (a(:, 1), alg{1}, "right") * x, ga_mul (x, a(:, 1), alg{1}));
    for form = {"smallest", "regular", "left", "right"}
      near (ga_from_matrix (ga_matrix (a, alg{1}, form{1}), alg{1}, form{1}), a);
    endfor
  endfor
  sigma = {[0 1; 1 0], [0 -i; i 0], [1 0; 0 -1]};
  space = cellfun (@(s) [0 * s, s; -s, 0 * s], sigma, "uniformoutput", false);
  named = {"pauli", [3 0], sigma; "dirac", [1 3], [{diag([1 1 -1 -1])}, space]; "weyl", [1 3], [{circshift(eye (4), 2)}, space]};
  for row = named.'
    [form, alg, generators] = row{:};
    near (cell2mat (ga_matrix (ga_vector (eye (sum (alg)), alg), alg, form)), cell2mat (generators));
    a = randn (2 ^ sum (alg), 2);
    near (ga_from_matrix (ga_matrix (a(:, 1), alg, form) * ga_matrix (a(:, 2), alg, form), alg, form), ga_mul (a(:, 1), a(:, 2), alg));
  endfor
  raises ("ga:algebra", "Cl(3,0)", @ga_matrix, "1", [2 1], "pauli");
  raises ("ga:type", "outside", @ga_from_matrix, i * eye (4), [1 3], "dirac");
endfunction

function outermorphisms ()
  [F, G, a, b] = deal (randn (4), randn (4), randn (16, 1), randn (16, 1));
  map = @(x, F) ga_outermorphism (x, F, "pga3");
  near (map ("I", F)(end), det (F));
  near (map (ga_vector (a(1:4), "pga3"), F)(2:5), F * a(1:4));
  near (map (ga_outer (a, b, "pga3"), F), ga_outer (map (a, F), map (b, F), "pga3"));
  near (map (map (a, G), F), map (a, F * G));
  raises ("ga:size", "4x4", map, a, eye (3));
endfunction

function X = by_entries (A, B)
  X = A(:, ones (1, columns (B))) * 0;
  for k = 1:columns (A)
    X += A(:, k * ones (1, columns (B))) .* B(k * ones (1, rows (A)), :);
  endfor
endfunction

function systems ()
  for alg = {[0 0], [1 0], [0 1], [0 2], [3 0], [0 3], [2 1], [1 3], [4 1], [3 0 1], [1 1 2], [3 3]}
    random = @(varargin) reshape (multivector (randn (2 ^ sum (alg{1}), prod ([varargin{:}])), alg{1}), varargin{:});
    [A, B, C] = deal (random (5, 5), random (5, 3), random (2, 5));
    near (double (ga_matmul (C, B)), double (by_entries (C, B)));
    near (double (ga_linsolve (A, by_entries (A, B))), double (B), 1e-8);
    near (ga_matmul (reshape (double (C), [], 2, 5), reshape (double (B), [], 5, 3), alg{1}), reshape (double (by_entries (C, B)), [], 2, 3));
    A(3, :) = A(1, 1) * A(2, :);
    raises ("ga:singular", "singular", @ga_linsolve, A, B);
    raises ("ga:size", "5x3 and 2x5", @ga_matmul, B, C);
    raises ("ga:size", "square", @ga_linsolve, B, B);
  endfor
  [A, B] = deal (randn (1, 2, 9000), randn (1, 9000, 70));
  near (squeeze (ga_matmul (A, B, [0 0])), squeeze (A) * squeeze (B));
  for alg = {"pga3", "cga3"}
    M = reshape (multivector (ga_from_pose ([1e7 * randn(3, 4); randn(4, 4)], alg{1}), alg{1}), 2, 2);
    near (double (ga_linsolve (M, by_entries (M, M))), double (M), 1e-11);
  endfor
endfunction

## Dargys and Acus, equations 32 and 33: roots of a0 + a123 e123 in Cl(3,0).
function families ()
  [A, theta, size] = deal (ga_parse ("3 + 4e123", [3 0]), atan2 (4, 3), sqrt (5));
  turn = ga_exp (ga_parse ("e123", [3 0]) * theta / 2, [3 0]);
  printed = size * ga_mul ({"e2", "e3"}, turn, [3 0]);
  [listed, isolated] = ga_roots (A, [3 0]);
  member = listed(:, find (! isolated, 1));
  assert (columns (ga_family (listed(:, find (isolated, 1)), [3 0])), 0);
  for X = [printed, member]
    near (ga_mul (X, X, [3 0]), A);
    D = ga_family (X, [3 0]);
    assert (rank (D), 4);
    moved = ga_apply (ga_exp (D, [3 0]), X, [3 0]);
    near (ga_mul (moved, moved, [3 0]), repmat (A, 1, 4));
    assert (all (ga_distance (moved, X, [3 0]) > 0.1));
    ## X + member takes one to the other, so they are of one family.
    near (ga_apply (X + member, member, [3 0]), X);
  endfor
endfunction

function general_riccati ()
  for alg = {[0 0], [0 1], [2 0], [0 2], [3 0], [2 1], [0 3], [1 3]}
    [A, C, D, X] = num2cell (randn (2 ^ sum (alg{1}), 4), 1){:};
    mul = @(a, b) ga_mul (a, b, alg{1});
    left = @(X) mul (mul (X, A), X) + mul (C, X) + mul (X, D);
    [found, isolated] = ga_riccati_general (A, left (X), C, D, alg{1});
    assert (all (isolated) && min (vecnorm (found - X, 2, 1)) < 1e-9);
    near (left (found), repmat (left (X), 1, columns (found)), 1e-8);
    assert (ga_riccati_general (A, left (X), C, D, alg{1}, 1), found(:, 1));
  endfor
  near (ga_riccati_general ("0", "15", "2 + e1", "2", [3 0]), ga_parse ("4 - e1", [3 0]));
  near (sort (ga_riccati (1e-17, 1, 1, [0 0]))(2), 0.5);
endfunction

function inverse_functions ()
  for name = {"sin", "cos", "tan", "sinh", "cosh", "tanh"}
    [ours, forward, theirs] = deal (str2func (["ga_a" name{1}]), str2func (["ga_" name{1}]), str2func (["a" name{1}]));
    shift = 2 * strcmp (name{1}, "cosh");
    for alg = {[3 0], [1 3], [3 3]}
      a = randn (2 ^ sum (alg{1}), 1);
      a = 0.6 * a / norm (a, 1) + shift * eye (size (a));
      [V, values] = eig (ga_matrix (a, alg{1}), "vector");
      near (ga_matrix (ours (a, alg{1}), alg{1}), V * diag (theirs (values)) / V, 1e-11);
    endfor
    a = ga_parse ("0.3 + e01 + 0.2e12 + e0123", "pga3") + shift * eye (16, 1);
    near (forward (ours (a, "pga3"), "pga3"), a);
  endfor
  tiny = 1e-20 * randn (16, 1);
  for f = {@ga_asin, @ga_atan, @ga_asinh, @ga_atanh}
    near (f{1} (tiny, "sta"), tiny, 1e-15);
  endfor
  near (ga_acos ([1 - 2^-40; 2^-41], [1 0]), [1 1; 1 -1] * acos (1 - 2^-41 * [1; 3]) / 2);
  near (ga_acosh ([1 + 2^-40; 2^-41], [1 0]), [1 1; 1 -1] * acosh (1 + 2^-41 * [3; 1]) / 2);
  near (ga_sin (ga_asin ("2", [3 0]), [3 0]), 2 * eye (8, 1));
  near (ga_tanh (ga_atanh ("2", [2 0]), [2 0]), 2 * eye (4, 1));
  near (ga_cosh (ga_acosh ("-3", [2 0]), [2 0]), -3 * eye (4, 1));
  raises ("ga:nolog", "sin", @ga_asin, 2, [0 0]);
  raises ("ga:nolog", "tanh", @ga_atanh, 1, [0 0]);
endfunction

function X = formula_roots (text, alg, a, b)
  [formulas, conditions] = ga_sqrt_formula (text, alg);
  X = [];
  for k = 1:numel (formulas)
    if (eval (conditions{k}))
      X = [X, eval(formulas{k})];
    endif
  endfor
endfunction

function radicals ()
  near (formula_roots ("a + b*e12", [2 0], -1, 1e-8)(1, :), [5e-9, -5e-9]);
  near (formula_roots ("a + b*e12", [3 0], -1, 1e-8)(1, 1:2), [5e-9, -5e-9]);
  near (formula_roots ("a + b*e1", [2 0], 1, 1e-9)(1, 3:4), [5e-10, -5e-10]);
  X = formula_roots ("a*e1 + b*e4", [3 1], 3, 5);
  near (ga_mul (X, X, [3 1]), repmat (ga_parse ("3e1 + 5e4", [3 1]), 1, 2));
  assert (formula_roots ("a*e1 + b*e4", [3 1], 5, 3), []);
  X = formula_roots ("a + b*e{1,2,20}", [20 0], 3, 4);
  assert (ga_text (X(:, 1), [20 0]), "2 + e{1,2,20}");
endfunction

function exact_steps ()
  [c, M] = ga_exact_faddeev ("1 - e2 + I", [5 2], "full");
  assert ({numel(c), c{2}, M{end}}, {129, "-128", "0"});
  assert (c, ga_exact_charpoly ("1 - e2 + I", [5 2], "full"));
  assert (ga_exact_mul (M{end-1}, ["-1/" c{end}], [5 2]), ga_exact_inv ("1 - e2 + I", [5 2]));
  assert (ga_exact_faddeev ("(1 - e2 + I)/2", [5 2])(2:4), {"-8", "30", "-70"});
  assert (ga_exact_series_inv ({"1", "-1", "-1"}, 7, [0 0]), {"1", "1", "2", "3", "5", "8", "13"});
  assert (ga_exact_series_inv ({"1", "1/2", "1/6", "1/24", "1/120"}, 5, [0 0]), {"1", "-1/2", "1/12", "0", "-1/720"});
  series = {"2 + e1", "e12/3", "e0 - e2"};
  [X, lowest] = ga_exact_series_inv ([{"0", "0"}, series], 5, "pga2");
  near (ga_parse (X, "pga2"), ga_series_inv (series, 5, "pga2"));
  assert (lowest, -2);
  assert (ga_exact_series_inv ({"a", "1/b"}, 2, [0 0]), {"(1)/(a)", "(-1)/(a^2*b)"});
  raises ("ga:singular", "", @ga_exact_series_inv, {"0", "1 + e1"}, 2, [1 0]);
  assert (ga_exact_det ("sqrt(2) + e1", [2 0]), "1");
  raises ("ga:type", "cos(2)", @ga_exact_rank, "cos(2) + e1", [2 0]);
endfunction

function exact_budget ()
  a = 2 ^ 52 * randi ([-1 1], 2 ^ 14, 1);
  raises ("ga:limit", "GA_EXACT_SECONDS", @ga_exact_inv, a, [7 7]);
  setenv ("GA_EXACT_SECONDS", "600");
  unwind_protect
    terms = strsplit (ga_exact_inv (a, [7 7])(1:1e5), " ");
    [top, bottom] = strtok (terms{1}, "/");
    top = strrep (top, "-", "");
    found = str2double (top(1:15)) / str2double (bottom(2:16)) * 10 ^ (numel (top) - numel (bottom) + 1);
    near (found, abs (ga_inv (a, [7 7])(1)), 1e-8);
  unwind_protect_cleanup
    unsetenv ("GA_EXACT_SECONDS");
  end_unwind_protect
endfunction

tap ("matrix forms", @forms);
tap ("outermorphisms", @outermorphisms);
tap ("matrices of multivectors", @systems);
tap ("the roots of equations 32 and 33 are members of a family", @families);
tap ("the general Riccati equation", @general_riccati);
tap ("inverse trigonometric and hyperbolic functions", @inverse_functions);
if (strcmp (getenv ("GA_EXACT"), "ON"))
  tap ("radicals", @radicals);
  tap ("exact steps and series", @exact_steps);
  tap ("a raised budget", @exact_budget);
endif
tap ();
