## L = plain_matrix (a, squares)
##
## The 2^n x 2^n matrix of multiplication by a from the left, in plain Octave.
## Its first column is a, so f (L)(:, 1) holds the coefficients of f (a).

function L = plain_matrix (a, squares)
  n = numel (squares);
  blades = {zeros(1, 0)};
  for grade = 1:n
    blades = [blades; num2cell(nchoosek (1:n, grade), 2)];
  endfor
  place(1 + cellfun (@(b) sum (2 .^ (b - 1)), blades)) = 1:2^n;
  L = zeros (2^n);
  for i = 1:2^n
    for j = 1:2^n
      [left, right] = blades{[i j]};
      shared = any (left.' == right, 2);
      sign = (-1) ^ nnz (left.' > right) * prod (squares(left(shared)));
      row = place(1 + bitxor (sum (2 .^ (left - 1)), sum (2 .^ (right - 1))));
      L(row, j) += sign * a(i);
    endfor
  endfor
endfunction
