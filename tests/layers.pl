# Each folder of the core includes headers only from the layers below it in docs/architecture.md.
use strict;
use warnings;
use lib '../tools';
use File::Find;
use Reference;
use Test::More;

my @folders = Reference::slurp('../docs/architecture.md') =~ m{^\| `core/([a-z/]+)/` \|}gm;
my %place = map { $folders[$_] => $_ } 0 .. $#folders;

# The listed folder that holds a path under core/.
sub folder_of {
    my ($path) = @_;
    return (sort { length $b <=> length $a } grep { $path =~ m{^$_/} } @folders)[0];
}

my %faults = map { $_ => [] } @folders;
my @unlisted;
find({ no_chdir => 1, wanted => sub {
    my ($path) = m{^\.\./core/(.+\.(?:c|h|def))$} or return;
    my $folder = folder_of($path) // return push @unlisted, $path;
    for my $header (Reference::slurp($_) =~ m{^#include "(\w+/[^"]+)"}gm) {
        push @{ $faults{$folder} }, "$path includes $header" if $place{ folder_of($header) } > $place{$folder};
    }
} }, '../core');

is("@unlisted", '', 'every file is in a listed folder');
is(join("\n", @{ $faults{$_} }), '', "$_ depends on no later folder") for @folders;
done_testing;
