## same = size_equal (varargin)
##
## Whether all the arrays have one size.

function same = size_equal (varargin)
  sizes = cellfun (@(x) size (x), varargin, "uniformoutput", false);
  same = isequal (sizes{1}, sizes{:});
endfunction
