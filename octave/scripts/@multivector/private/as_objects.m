## Two operands as objects, of which one is that already.

function [A, B] = as_objects (A, B)
  zero = multivector (0, {A, B}{2 - isa(A, "multivector")}.algebra);
  [A, B] = deal (A + zero, B + zero);
endfunction
