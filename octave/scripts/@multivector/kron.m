## X = kron (A, B)
##
## The Kronecker product, with geometric products for its elements.

function X = kron (A, B)
  [A, B] = as_objects (A, B);
  X = arranged (A, kron (places (A), ones (B.dims))) .* arranged (B, kron (ones (A.dims), places (B)));
endfunction
