#!/bin/sh
# Usage: site-folder.sh PREFIX
# Prints the folder under PREFIX where Python looks for packages, or would if PREFIX were its own.
prefix=$1
searched='import site; print(*site.getsitepackages(), site.getusersitepackages(), sep="\n")'
version='import sys; print("%d.%d" % sys.version_info[:2])'

for python in python3 /usr/bin/python3; do
    folder=$("$python" -c "$searched" 2>/dev/null | grep -F "$prefix/lib/" | head -n 1)
    [ -z "$folder" ] || exec echo "$folder"
done
echo "$prefix/lib/python$(python3 -c "$version" 2>/dev/null || echo 3)/site-packages"
