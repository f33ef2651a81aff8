## same = isequal (A, varargin)
##
## Whether all have one size and equal elements. A number stands for a scalar.

function same = isequal (A, varargin)
  same = true;
  for k = 1:numel (varargin)
    B = varargin{k};
    is_object = [isa(A, "multivector"), isa(B, "multivector")];
    if (! any (is_object))
      same &= isequal (A, B);
    elseif (all (is_object))
      same &= strcmp (complex_name (A.algebra), complex_name (B.algebra)) && size_equal (A, B) && all ((A == B)(:));
    else
      other = {A, B}{! is_object};
      same &= ((isnumeric (other) || islogical (other)) && all (isfinite (other(:)))
               && size_equal (A, B) && all ((A == B)(:)));
    endif
  endfor
endfunction
