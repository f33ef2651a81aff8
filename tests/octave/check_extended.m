## Metrics and complex coefficients, on columns and on objects.
1;

function algebras_as_numbers ()
  assert (ga_blades (2), {"1", "e1", "e2", "e12"});
  assert (ga_to_blob ("e0", diag ([0 1 1])), ga_to_blob ("e0", "pga2"));
  assert (ga_mul ("e1", "e1", 0.5), [0.5; 0]);
  assert (ga_mul ("e1", "e2", int8 ([2 1; 1 2])), [1; 0; 0; 1]);
  raises ("ga:algebra", "square", @ga_inv, "1", ones (2, 3));
  raises ("ga:algebra", "symmetric", @ga_inv, "1", [1 2; 3 4]);
  raises ("ga:algebra", "finite", @ga_inv, "1", [1 NaN; NaN 1]);
  raises ("ga:algebra", "real", @ga_inv, "1", [1 1i; 1i 1]);
  A = multivector ("2.26 + e1", [2 0]);
  assert ({numel(roots (A, 3)), char(round (A, 1))}, {3, "2.3 + e1"});
endfunction

function frames ()
  G = [2 1 0.3; 1 -1 0.5; 0.3 0.5 4];
  [F, diagonal] = ga_frame (G);
  D = diag (ga_scalar_product (eye (8)(:, 2:4), eye (8)(:, 2:4), diagonal));
  assert (F' * D * F, G, 1e-15);
  A = multivector (cos (1:8), G);
  B = ga_outermorphism (A, F, diagonal);
  assert (algebra (B), diagonal);
  assert (ga_outermorphism (inv (A), F, diagonal), inv (B), 1e-13);
  assert (matrix (A), matrix (B), 1e-14);
  r = ga_representation (G);
  assert (r.generators{1} * r.generators{2} + r.generators{2} * r.generators{1}, 2 * eye (rows (r.generators{1})), 1e-15);
  raises ("ga:algebra", "mixed", @plus, A, B);
endfunction

function complex_matrices ()
  M = reshape (exp (1i * (1:16) .^ 2), 4, 4) + eye (4);
  for form = {"smallest", "dirac", "weyl"}
    A = multivector (ga_from_matrix (M, "sta complex", form{1}), "sta");
    assert (matrix (inv (A), form{1}), inv (M), 1e-13);
    assert (matrix (sqrt (A), form{1}), sqrtm (M), 1e-13);
    assert (matrix (log (A), form{1}), logm (M), 1e-13);
    assert (matrix (A ^ (0.5 + 1i), form{1}), expm ((0.5 + 1i) * logm (M)), 1e-12);
    assert (matrix (ga_funm (A, @(z) 1i * z), form{1}), 1i * M, 1e-13);
    assert (matrix (hermitian (A), form{1}), M', 1e-15);
    assert ([poly(A), det(A)], [poly(M), det(M)], 1e-13);
    assert (sort (eig (A)), sort (eig (M)), 1e-13);
  endfor
  assert (arrayfun (@(n) rows (ga_matrix ("i", sprintf ("%d complex", n))), 1:6), [2 2 4 4 8 8]);
  assert (ga_representation ("3 complex").ring, "C");
endfunction

function branches ()
  for z = [-4, -4 + 1e-300i, -4 - 1e-300i, 2, 1i]
    A = complex ([z; zeros(7, 1)]);
    assert ([ga_sqrt(A, 3)(1), ga_log(A, 3)(1)], [sqrt(z), log(z)], 1e-15);
  endfor
  assert (ga_text (ga_sqrt ("-4", 3), 3), "2*e12");
  assert (ga_sqrt ("e1", "1 complex"), [1 + 1i; 1 - 1i] / 2, 1e-15);
  assert (ga_log ([-0.78 - 1e-8i; 0; 0; 0.3], "0-")(4), 0.3 / (-0.78 - 1e-8i), 1e-14);
endfunction

function shapes_of_arrays ()
  for count = [3, 3000]  # large arrays are converted in another way
    A = reshape (exp (1i * (1:4 * count) .^ 2), 4, count) + [4; 0; 0; 0];
    assert (ga_mul (ga_inv (A, 2), A, 2), repmat ([1; 0; 0; 0], 1, count), 1e-15);
    assert (ga_charpoly (A, 2)(:, 2), -2 * A(1, :).', 1e-14);
    assert ({ga_coef(A, "e12", 2), ga_imag(A, 2), ga_add(real (A), A, 2)}, {A(4, :), imag(A), real(A) + A});
    assert (ga_reverse (complex (real (A)), 2) + 0, real (A) .* [1; 1; 1; -1]);
  endfor
  assert (ga_reverse (single ([1i 0 0 2i]), 2), [1i 0 0 -2i]);
  assert (ga_text (ga_mul (sparse (2, 1, 1 + 2i, 2^30, 1), "e2 + i", 30), 30), "(-2 + i)*e{1} + (1 + 2i)*e{1,2}");
  [X, ok] = ga_inv ([1i 2; 1i 0], 1);
  assert ({ok, isnan(X(1)), X(:, 2)}, {[false true], true, [0.5; 0]});
  assert (ga_vector ([1i; 2], 2), [0; 1i; 2; 0]);
  assert (ga_matmul (cat (3, [1i; 0], [0; 1]), [1 0; 0 1], 1), [1 + 1i; 0], 1e-15);
  assert (ga_minpoly ({"i", "i + e1"}, "1 complex"), [0 1 -1i; 1 -2i -2]);
  assert (ga_exact_inv ([1i; 0], 1), "-i");
  raises ("ga:nonfinite", "", @ga_resolvent, [1 0], complex (1, NaN), 1);
endfunction

function objects ()
  b = ga_basis ("sta");
  A = 2 + 1i * b.e1;
  assert ({algebra(A), iscomplex(A), isreal(b.e1), A.e1}, {"Cl(1,3) complex", true, true, 1i});
  assert ({char(conj (A)), char(real (A)), char(imag (A)), algebra(real (A))}, {"2 - i*e1", "2", "e1", "Cl(1,3)"});
  assert (isequal (A - 1i * b.e1, 2) && isequal (A * 0 + b.e2, b.e2) && A != conj (A));
  V = [b.e1, b.e2];
  V(2) = 1i;
  W = [b.e3; A; 3i];
  W(1).e3 = 2i;
  assert ({algebra(V), char(sum (V)), char(prod (W))}, {"Cl(1,3) complex", "i + e1", "-12*e3 + 6i*e13"});
  assert (char (multivector (b.e1, "sta complex") / 1i), "-i*e1");
  assert (char ([multivector("e{40}", 40), 1i](2)), "i");
  raises ("ga:algebra", "real vectors", @nearest_versor, A);
endfunction

function check_saved (file)
  saved = load (file);
  assert (char (saved.lattice(2) * "e1"), "0.5 - e12");
  assert (char (saved.spinor * 1i), "-1 + (-2 + i)*e12");
  assert (char (saved.wide * 2), "6i + 2*e{1,40}");
endfunction

function saving ()
  saved = load ("data/format-2/object.bin");
  save_and_check (saved, @check_saved);
  warning ("off", "Octave:classdef-to-struct");
  assert (cellfun (@(M) struct (M).format, {saved.lattice, saved.spinor, real(saved.spinor)}), [2 2 1]);
endfunction

tap ("numbers and matrices as algebras", @algebras_as_numbers);
tap ("frames", @frames);
tap ("any complex matrix is a multivector", @complex_matrices);
tap ("the branches are Octave's", @branches);
tap ("complex arrays of each shape", @shapes_of_arrays);
tap ("complex objects", @objects);
tap ("objects of format 2, as text", @() check_saved ("data/format-2/object.txt"));
tap ("objects of format 2, in binary", @() check_saved ("data/format-2/object.bin"));
tap ("save and load", @saving);
tap ();
