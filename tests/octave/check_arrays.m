## Octave's everyday array functions on objects. Each must act as it does on the scalar parts alone.
1;

function as_numbers ()
  x = magic (3) - 5;
  M = multivector (0, [2 0]) + x;
  for f = {@diag, @(a) diag (a(1, :), 1), @tril, @triu, @fliplr, @flipud, @rot90, @vec, @trace, @diff, @(a) diff (a, 2, 2), ...
           @(a) circshift (a, 1), @(a) repmat (a, 2, 1), @(a) permute (a, [3 1 2]), @(a) squeeze (reshape (a, 1, 1, 9)), ...
           @(a) kron (a, [1 2]), @(a) kron (a, a), @(a) a(1, :) * a(:, 2), @(a) a(:, 1) * a(2, :), @(a) [1 2 3] * a, ...
           @(a) arrayfun (@(e) e * e, a), @(a) arrayfun (@(e, k) e + k, a, x)}
    assert (isequal (f{1} (M), f{1} (x)), func2str (f{1}));
  endfor
  for f = {@logical, @any, @all, @(a) any (a, 2), @nnz, @find, @isnan, @isinf, @isfinite, @ndims, @rows, @columns, @isscalar, ...
           @isvector, @issquare, @(a) size_equal (a, a(1)), @(a) size_equal (a, x), @(a) arrayfun (@numel, a), @(a) size (num2cell (a))}
    assert (f{1} (M), f{1} (x));
  endfor
endfunction

function indexing ()
  b = ga_basis ([3 0]);
  V = [b.e1, 2 * b.e1 + b.e12];
  assert (V(:).e1, [1; 2]);
  R = 1 + b.e12;
  R.e12 = 5;
  V(2).e3 = 7;
  assert ({char(R), char(V(2)), num2str(R)}, {"1 + 5*e12", "2*e1 + 7*e3 + e12", "1 + 5*e12"});
  x(1) = R;
  assert ([[], x], R);
  assert (R, R + 1e-9, 1e-8);
  fail ("assert (multivector (1, [3 0]), multivector (2, [3 0]))");
  assert ([ifelse_of(b.e1), ifelse_of(0 * b.e1), isequal(b.e1 * b.e1, 1), isequal(b.e1, b.e2)], logical ([1 0 1 0]));
endfunction

function taken = ifelse_of (A)
  taken = false;
  if (A)
    taken = true;
  endif
endfunction

function second = second_of_eig (A)
  [~, second] = eig (A);
endfunction

function operators ()
  b = ga_basis ([3 0]);
  assert ([b.e1 ^ b.e2, b.e12 & b.e23, b.e1 | b.e12], [b.e12, regressive(b.e12, b.e23), b.e2]);
  R = exp (-pi / 4 * b.e12);
  assert (sandwich (R, ga_vector ([1; 0; 0], [3 0])), b.e2, 1e-15);
  assert (ga_point ([1; 2; 3], b), b.e1 + 2 * b.e2 + 3 * b.e3);
  assert (ga_parse ("e3", R), b.e3);
  assert (interp1 ([0 1 1 3], [1, R, R, -R * R], [0.5 2 3]), [sqrt(R), R * sqrt(R), R * R], 1e-15);
  raises ("ga:option", "outside", @interp1, [0 1], [1, R], 2);
  for row = {"ga:elementwise", @() inv ([R, R; R, 2 * R]); "ga:elementwise", @() second_of_eig (R); "ga:coefficients", @() R * ones (8, 1)}.'
    warning ("error", row{1});
    raises (row{1}, "", row{2});
    row{2} ();  # only once
  endfor
  half = multivector ("0.5 + 0.5i + 0.5j + 0.5k", "quaternion");
  raises ("ga:notversor", "ga_from_pose", @sandwich, half, half);
  raises ("ga:notversor", "ga_from_pose", @to_transform, half);
  raises ("ga:notversor", "ga_from_pose", @ga_mean, half);
  raises ("ga:algebra", "ga_from_pose", @angle, half);
endfunction

tap ("arrays of objects act as arrays of numbers", @as_numbers);
tap ("indexing, conditions and assertions", @indexing);
tap ("operators, objects as algebras, and warnings", @operators);
tap ();
