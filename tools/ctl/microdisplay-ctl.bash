# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for microdisplay-ctl. It needs nothing of the package bash-completion.
# The arguments of a command NAME are completed by _microdisplay_ctl_NAME, which
# gets the word so far and the one before it.

_microdisplay_ctl_commands="help"

# Offer those of the words in $2 that start with $1.
_microdisplay_ctl_offer() {
	mapfile -t COMPREPLY < <(compgen -W "$2" -- "$1")
}

_microdisplay_ctl_help() {
	((COMP_CWORD > 2)) || _microdisplay_ctl_offer "$1" "$_microdisplay_ctl_commands"
}

_microdisplay_ctl() {
	local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]}

	COMPREPLY=()
	if ((COMP_CWORD == 1)); then
		_microdisplay_ctl_offer "$word" "$_microdisplay_ctl_commands --help"
	elif [[ " $_microdisplay_ctl_commands " == *" $command "* ]]; then
		"_microdisplay_ctl_$command" "$word" "${COMP_WORDS[COMP_CWORD - 1]}"
	fi
}

complete -F _microdisplay_ctl microdisplay-ctl
