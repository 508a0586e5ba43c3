#!/bin/sh
# Usage: embed.sh PANEL.json... > builtin.c
set -eu
echo '#include "sim/panel/panel.h"'
echo 'const struct builtin_panel builtin_panels[] = {'
for file in "$@"; do
    echo "{\"$(basename "$file" .json)\","
    sed -e 's/[\\"?]/\\&/g' -e 's/^/"/' -e 's/$/\\n"/' "$file"
    echo '},'
done
echo '{0}};'
