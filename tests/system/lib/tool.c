// SPDX-License-Identifier: GPL-2.0-only
/* Run microdisplay-ctl, without a shell. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tool.h"

#define OUTPUT		"/tmp/tool.out"
#define MAX_WORDS	8
#define NOBODY		65534

static char *run_as(int user, int wanted, const char *arguments)
{
	char *argv[MAX_WORDS + 1] = { "microdisplay-ctl" }, *rest = strdup(arguments), *output;
	int fd = open(OUTPUT, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644), status;
	pid_t child;

	for (int i = 1; i < MAX_WORDS && *arguments; i++)
		argv[i] = strsep(&rest, " ");

	child = fork();
	if (!child) {
		if (dup2(fd, 1) == 1 && dup2(fd, 2) == 2 && !setgid(user) && !setuid(user))
			execv("/bin/microdisplay-ctl", argv);
		_exit(127);
	}
	close(fd);
	EXPECT_EQ(waitpid(child, &status, 0), child);

	output = get(OUTPUT);
	if (!WIFEXITED(status) || WEXITSTATUS(status) != wanted)
		FAIL("\"%s\" ended with %#x, not status %d:\n%s", arguments, status, wanted,
		     output);

	return output;
}

char *tool(int status, const char *arguments)
{
	return run_as(0, status, arguments);
}

char *tool_as_nobody(int status, const char *arguments)
{
	return run_as(NOBODY, status, arguments);
}
