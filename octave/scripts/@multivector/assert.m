## assert (found, varargin)
##
## assert (A), assert (A, B) and assert (A, B, tolerance), on the coefficients.

function assert (found, varargin)
  if (nargin == 1 || ischar (varargin{1}))
    assert (all (logical (found)(:)), "assert failed on a multivector");
    return;
  endif
  assert (size (found), size (varargin{1}));
  [a, b] = operands (found, varargin{1});
  assert (full (a), full (b), varargin{2:numel(varargin)});
endfunction
