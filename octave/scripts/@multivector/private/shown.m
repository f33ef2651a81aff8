## The text of these elements, with the digits that 'format' asks for.

function lines = shown (M, index)
  lines = cellstr (ga_text (arranged (M, index)));
  digits = output_precision ();
  for k = find (digits < 16 & cellfun ("numel", lines))(:).'
    [numbers, between] = regexp (lines{k}, '(?<![\w{,])(\d+\.\d+(e[-+]\d+)?)', "match", "split");
    short = cellfun (@(number) shortened (str2double (number), digits), numbers, "uniformoutput", false);
    lines{k} = regexprep ([[between; short, {""}]{:}], '(?<![^ -])(?<!e-)1(\*|(?=i))', "");
  endfor
endfunction

function text = shortened (value, digits)
  whole_digits = floor (log10 (value)) + 1;
  if (whole_digits > digits && whole_digits < 16)
    digits = whole_digits;
  endif
  text = regexprep (sprintf ("%.*g", digits, value), 'e([-+])0*', "e$1");
endfunction
