## The decompositions and the exact functions in radicals, against Octave's own matrix functions.
rand ("state", 1);
randn ("state", 1);

function near (found, wanted)
  assert (found, wanted, 1e-11 * max ([1; abs(wanted(:))]));
endfunction

## Over R, C and H, with one block and with two; general, with repeated eigenvalues, and singular.
function each_input (test)
  for alg = {[0 0], [1 0], [0 2], [3 0], [2 1], [0 3], [1 3], [3 1], [4 1], [5 0], [3 3], [6 0], [5 4], [7 3]}
    a = alg{1};
    [A, T] = deal (randn (2 ^ sum (a), 1), randn (2 ^ sum (a), 1));
    [one, blade] = deal (eye (rows (A), 1), zeros (size (A)));
    blade(min (2, end)) = 1;
    for X = [A, 0 * A, -2 * one, ga_apply(T, one + 3 * blade, a), ga_mul(A, ga_hermitian (A, a), a), ga_mul(A, one + blade, a)]
      test (X, a, ga_matrix (X, a), ga_representation (a));
    endfor
  endfor
endfunction

function diagonal_form (A, alg, M, r)
  [T, D] = ga_diagonalize (A, alg);
  [T, D] = deal (ga_matrix (T, alg), ga_matrix (D, alg));
  near (M * T / norm (T), T * D / norm (T));
  assert (rcond (T) > 1e-8);
  band = strcmp (r.ring, "R");
  near (tril (triu (D, -band), band), D);
  near (D * D', D' * D);
endfunction

function singular_values (A, alg, M, r)
  [U, S, V] = ga_svd (A, alg);
  [U, S, V] = deal (ga_matrix (U, alg), ga_matrix (S, alg), ga_matrix (V, alg));
  near (U * S * V', M);
  near ([U' * U, V' * V], [eye(size (M)), eye(size (M))]);
  blocks = mat2cell (M, repmat (rows (M) / r.blocks, 1, r.blocks), repmat (rows (M) / r.blocks, 1, r.blocks));
  near (S, full (diag (cell2mat (cellfun (@svd, blocks(logical (eye (r.blocks)))(:), "uniformoutput", false)))));
  [W, P] = ga_polar (A, alg);
  near (ga_matrix (P, alg), V * S * V');
  near (ga_matrix (W, alg) * [ga_matrix(P, alg), ga_matrix(W, alg)'], [M, eye(size (M))]);
  assert (ga_matrix_rank (A, alg, 1e-9), rank (M, 1e-9 * norm (M)) * 2 ^ ceil (sum (alg) / 2) / rows (M));
endfunction

function projectors_and_functions (A, alg, M, r)
  [P, values] = ga_projectors (A, alg);
  near (sum (P, 2), eye (rows (A), 1));
  for k = 1:columns (P)
    shifted = M - values(k) * eye (size (M));
    if (! strcmp (r.ring, "C"))
      shifted *= (M - conj (values(k)) * eye (size (M))) / max (1, norm (M));
    endif
    E = ga_matrix (P(:, k), alg);
    near ([E * E - E, shifted * E / max(1, norm (M))] / norm (E) ^ 2, zeros (rows (M), 2 * rows (M)));
  endfor
  scale = 1 + norm (M);
  near (ga_matrix (ga_funm (A / scale, alg, @exp), alg), expm (M / scale));
endfunction

function special_input ()
  raises ("ga:singular", "", @() ga_diagonalize ("1 + e1 + e12", [2 0]));
  raises ("ga:algebra", "", @() ga_diagonalize ("1", "pga3"));
  raises ("ga:algebra", "", @() ga_svd ("1", "pga3"));
  raises ("ga:algebra", "", @() ga_matrix_rank ("1", "pga3"));
  raises ("ga:algebra", "", @() ga_polar ("e0", "pga3"));
  assert (ga_matrix_rank ("1 + e1", [32 32]), 2 ^ 31);
  assert (columns (ga_projectors ("2", [2 1])), 2);
  assert (columns (ga_projectors ("e12", [3 0])), 2);
  assert (columns (ga_projectors ("e12", [4 0])), 1);
  near (ga_projectors ("1 + e1 + e12", [2 0]), [1; 0; 0; 0]);
  [~, ~, ~, ok] = ga_svd ([1 NaN; 2 0], [1 0]);
  assert (ok, [true false]);
  motor = ga_exp ("0.3e12 + 1e+5*e01 + 2e03", "pga3");
  raises ("ga:noconvergence", "", @() ga_funm (motor, "pga3", @cos));
  near (ga_funm (motor, "pga3", @(z, k) cos (z + k * pi / 2)), ga_cos (motor, "pga3"));
  close_pair = ga_from_matrix ([1 1; 1e-12 1], [2 0]);
  near (ga_funm (close_pair, [2 0], @(z, k) exp (z)), ga_exp (close_pair, [2 0]));
  raises ("ga:type", "", @() ga_funm ("-2 + e1", [1 0], @sqrt));
  raises ("ga:type", "", @() ga_funm ("e12", [2 0], @(z) i * z));
  raises ("ga:type", "", @() ga_funm ("e12", [2 0], @(z) [z z]));
  raises ("own:error", "", @() ga_funm ("e12", [2 0], @(z) error ("own:error", "from f")));
  near (ga_funm ("3 + e1", [1 0], @(z) ga_inv (z, [0 0])), [3; -1] / 8);
  [W, P] = polar (multivector (motor, "pga3"));
  near (double (W * P), motor);
endfunction

function exact_texts ()
  for row = {[2 1], "smallest"; [0 2], "smallest"; [1 3], "dirac"; [1 1 1], "left"; [2 0 1], "smallest"}.'
    [alg, form] = row{:};
    [re, im] = ga_exact_matrix ("(a + sqrt(2)*e1 - e12)/b", alg, form);
    value = @(texts) reshape (ga_evaluate (texts, [0 0], struct ("a", 3, "b", 2)), size (texts));
    near (value (re) + i * value (im), ga_matrix (ga_parse ("1.5 - 0.5e12", alg) + ga_parse ("e1", alg) / sqrt (2), alg, form));
  endfor
  raises ("ga:parse", "", @() ga_evaluate ("a", [1 0]));
  raises ("ga:size", "", @() ga_evaluate ("a", [1 0], struct ("a", [1 2])));
  raises ("ga:type", "", @() ga_evaluate ("a", [1 0], 1));
  assert (ga_sqrt_formula ("-3 + 4e12", [2 0]), {"[1; 0; 0; 2]", "[-1; 0; 0; -2]"});
  for row = {"1 + e1 + e23", [4 0]; "3 + e12 + 2e34", [6 0]; "4 + e1 + e2 + e1*e2", [13 0]; "5 + e1 + sqrt(2)*e2*e3", [13 0]; "1 + 2e1 + e123", [5 0]}.'
    [text, alg] = row{:};
    formulas = ga_sqrt_formula (text, alg);
    assert (numel (formulas) >= 2);
    for formula = formulas
      near (full (ga_pow (eval (formula{1}), 2, alg)), ga_evaluate (text, alg));
    endfor
  endfor
endfunction

tap ("diagonal forms", @() each_input (@diagonal_form));
tap ("singular values, polar forms and ranks", @() each_input (@singular_values));
tap ("projectors and functions", @() each_input (@projectors_and_functions));
tap ("defective input, null vectors and the user's function", @special_input);
if (strcmp (getenv ("GA_EXACT"), "ON"))
  tap ("exact matrices, values and formulas", @exact_texts);
endif
tap ();
