## text = disp (M)
##
## Prints each multivector on a line, after its index if there are several.

function text = disp (M)
  lines = cellstr (ga_text (unpacked (M), M.algebra));
  if (! isscalar (lines))
    for k = 1:numel (lines)
      [place{1:numel (M.dims)}] = ind2sub (M.dims, k);
      lines{k} = sprintf ("  (%s)  %s", strjoin (cellfun (@num2str, place, "uniformoutput", false), ","), lines{k});
    endfor
  endif
  printed = sprintf ("%s\n", lines{:});
  if (nargout > 0)
    text = printed;
  else
    puts (printed);
  endif
endfunction
