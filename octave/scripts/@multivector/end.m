## last = end (M, position, count)
##
## The last index.

function last = end (M, position, count)
  dims = [M.dims, ones(1, count)];
  last = dims(position);
  if (position == count)
    last = prod (dims(position:numel (dims)));
  endif
endfunction
