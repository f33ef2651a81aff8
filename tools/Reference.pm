# Reads docs/reference.md, the one source of the help texts and of the tested examples.
package Reference;
use strict;
use warnings;

sub slurp {
    my ($path) = @_;
    open my $file, '<', $path or die "$path: $!\n";
    local $/;
    return scalar <$file>;
}

# name => { text, usage => { Octave => ..., SQL => ... }, examples => [[host, code, output]] }
sub entries {
    my ($root) = @_;
    my %entries;
    for my $section (split /^(?=##)/m, slurp("$root/docs/reference.md")) {
        my ($name, $text, $block) = $section =~ /\A### (\w+)\n\n(.*?)```\n(.*?)```/s or next;
        my %usage = $text =~ /^- (Octave|SQL): `(.*)`$/mg;
        $text =~ s/^- (Octave|SQL): .*\n//mg;
        $text =~ s/\s+\z//;
        my @examples = map { [/\A(octave|sqlite)> (.*?)\n(.*)\z/s] } split /^(?=octave> |sqlite> )/m, $block;
        $entries{$name} = { text => $text, usage => \%usage, examples => \@examples };
    }
    return \%entries;
}

# The names in the table of operations that this host (OCTAVE or SQL) registers.
sub operations {
    my ($root, $host) = @_;
    return map {"ga_$_"} slurp("$root/core/api/operations.def") =~ /^OPERATION\((\w+), (?:BOTH|$host)/mg;
}

1;
