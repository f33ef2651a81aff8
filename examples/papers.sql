-- The papers' examples, each beside its published value.
.mode line
SELECT 'Prodanov, example 6' AS source,
       ga_text(ga_inv(a)) AS ga_inv, '1 + e1 + (2e23 - 2e34 + 4e123 - e134)/3' AS published,
       ga_charpoly(a) AS ga_charpoly, '[1,-4,-2,12,-3]' AS published
FROM (SELECT ga('1 + e1 - 2e23 + e134', 'Cl(2,2)') AS a);

SELECT 'Dargys and Acus, 5.1, example 1, misprint corrected' AS source,
       ga_text(ga_sqrt(ga('-1 + e3 - e12 + 0.5e123', 'Cl(3,0)'))) AS ga_sqrt,
       '(1 - 2e12 + e123)/2' AS published;

SELECT 'Dargys and Acus, 5.1, example 2' AS source,
       ga_why('sqrt', ga('e1 + e12', 'Cl(3,0)')) AS ga_why, 'no roots' AS published;
