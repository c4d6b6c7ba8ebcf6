#!/usr/bin/env bash
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"
export PARALLEL_HOME=$PWD/parallel-home
mkdir "$PARALLEL_HOME"

cp "$root/pipelines/instances/strip-3.snug" job.snug
run 0 contain --threads 1 job.snug
best=$(key result value)
agrees() {
  out_has '^result optimal'
  near "$(key result value)" "$best" 0.05
  check polycheck --quiet out
}

# Few nodes leave pieces undecided, so there must be more rounds. Running out of rounds proves nothing.
run 3 contain-parallel --work rounds --pieces 4 --node-limit 50 --rounds 2 job.snug
out_has '^result feasible'
err_has 'round 2'
run 0 contain-parallel --work rounds --pieces 4 job.snug
agrees
for folder in 'c{}d' 'a\tb' 'x=1' '-y {#}'; do
  run 0 contain-parallel --work "$folder" --pieces 2 --rounds 3 job.snug
  agrees
done
refuses 'jobs: must be a number' contain-parallel --jobs abc job.snug
refuses 'on stock.*cannot be split' contain-parallel --sheet 9x9 job.snug
refuses 'on stock.*cannot be split' contain-parallel <<<$'stock s POLYGON ((0 0, 9 0, 0 9))\npart a POLYGON ((0 0, 1 0, 0 1))'
refuses 'another problem' contain-parallel --work rounds --gap 1 job.snug
run 1 contain-parallel --pieces 2 <"$root/pipelines/instances/sheet-no.snug"
out_has '^result infeasible'

# This stands in for contain on the workers. It logs each piece, and misbehaves once on a piece that has a file.
cat >worker <<EOF
#!/bin/sh
cd '$PWD' || exit 4
cat >piece.\$\$
id=\$(sed -n 's/^piece .* id=\([0-9.]*\) .*/\1/p' piece.\$\$)
echo "\$id \${SSH_CONNECTION:+remote}" >>started
if rm die-\$id 2>/dev/null; then kill -KILL \$\$; fi
if rm hang-\$id 2>/dev/null; then echo \$\$ >hanging && exec sleep 120; fi
exec '$(command -v contain)' "\$@" piece.\$\$
EOF
chmod +x worker
options=(--pieces 4 --jobs 1 --contain "$PWD/worker")
wait_for() { for _ in {1..600}; do if "$@"; then return; else sleep 0.1; fi; done; }

# A piece that keeps failing is named, gives no proof, and is all that the next run does.
touch die-2
run 3 contain-parallel --work failing "${options[@]}" --retries 1 job.snug
err_has 'piece 2 is undecided'
out_has '^result feasible'
: >started
run 0 contain-parallel --work failing "${options[@]}" job.snug
agrees
same "$(xargs <started)" 2

# The driver is killed outright, with all that it started, while piece 3 runs.
: >started
touch hang-3
setsid bash -c 'echo $$ >driver && exec "$@"' - contain-parallel --work killed "${options[@]}" job.snug >/dev/null 2>&1 &
disown
wait_for test -s hanging
check pkill -KILL --session "$(<driver)"
run 0 contain-parallel --work killed "${options[@]}" job.snug
agrees
same "$(xargs <started)" '1 2 3 3 4'

# Asked to stop, it prints what it has.
rm hanging
touch hang-2
contain-parallel --work stopped "${options[@]}" job.snug >out 2>err &
wait_for test -s hanging
kill -TERM $!
wait $!
same $? 3
out_has '^result feasible'

# Through an sshd of our own on loopback, with throwaway keys, and with a worker that is killed.
ssh-keygen -q -t ed25519 -N '' -f host_key
ssh-keygen -q -t ed25519 -N '' -f user_key
((EUID != 0)) || mkdir -p /run/sshd
clean_up() { [[ ! -s sshd.pid ]] || kill "$(<sshd.pid)"; }
for _ in {1..20}; do
  port=$((20000 + RANDOM % 10000))
  /usr/sbin/sshd -D -e -f /dev/null -h "$PWD/host_key" -o "ListenAddress 127.0.0.1:$port" -o "PidFile $PWD/sshd.pid" \
    -o "AuthorizedKeysFile $PWD/user_key.pub" -o 'StrictModes no' -o 'PasswordAuthentication no' \
    -o 'KbdInteractiveAuthentication no' -o "SetEnv HOME=$PWD" 2>sshd.log &
  # It writes that file once the port is its own, and ends if the port is taken.
  until [[ -s sshd.pid ]] || ! kill -0 $! 2>/dev/null; do sleep 0.05; done
  [[ ! -s sshd.pid ]] || break
done
[[ -s sshd.pid ]] || { cat sshd.log && exit 1; }
echo "[127.0.0.1]:$port $(<host_key.pub)" >known_hosts
ssh="ssh -F /dev/null -p $port -i $PWD/user_key -o IdentitiesOnly=yes -o IdentityAgent=none -o BatchMode=yes"
ssh+=" -o UserKnownHostsFile=$PWD/known_hosts -o KexAlgorithms=curve25519-sha256"
: >started
touch die-2
run 0 contain-parallel "${options[@]}" --ssh "$ssh" --sshlogin 1/127.0.0.1 job.snug
agrees
same "$(sort started | xargs)" '1 remote 2 remote 2 remote 3 remote 4 remote'
