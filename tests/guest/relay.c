// SPDX-License-Identifier: GPL-2.0-only
/*
 * relay OUT ERR COMMAND...: run a command and copy its output to two files.
 *
 * A virtio port opens only once, so the command gets pipes. Unlike cat, this
 * ends with the command, even if a background job still holds those pipes.
 */
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/pidfd.h>
#include <sys/wait.h>
#include <unistd.h>

#define STREAMS		2
#define PIPE_BYTES	65536
#define FAILED		125

static void copy(struct pollfd *from, int to)
{
	static char buffer[PIPE_BYTES];
	ssize_t length = read(from->fd, buffer, sizeof(buffer));
	ssize_t done, written;

	if (!length)
		from->fd = -1;

	for (done = 0; done < length; done += written) {
		written = write(to, buffer + done, length - done);
		if (written < 0)
			err(FAILED, "write");
	}
}

int main(int argc, char **argv)
{
	int pipes[STREAMS][2], sinks[STREAMS], status, i;
	struct pollfd watch[STREAMS + 1];
	pid_t child;

	if (argc < STREAMS + 2)
		errx(FAILED, "usage: relay OUT ERR COMMAND...");

	for (i = 0; i < STREAMS; i++) {
		sinks[i] = open(argv[1 + i], O_WRONLY | O_CLOEXEC);
		if (sinks[i] < 0 || pipe2(pipes[i], O_CLOEXEC))
			err(FAILED, "%s", argv[1 + i]);
		fcntl(pipes[i][0], F_SETFL, O_NONBLOCK);
		watch[i] = (struct pollfd){ .fd = pipes[i][0], .events = POLLIN };
	}

	child = fork();
	if (child < 0)
		err(FAILED, "fork");
	if (!child) {
		setsid();
		for (i = 0; i < STREAMS; i++)
			dup2(pipes[i][1], STDOUT_FILENO + i);
		execvp(argv[STREAMS + 1], argv + STREAMS + 1);
		err(FAILED, "%s", argv[STREAMS + 1]);
	}

	watch[STREAMS] = (struct pollfd){ .fd = pidfd_open(child, 0), .events = POLLIN };
	if (watch[STREAMS].fd < 0)
		err(FAILED, "pidfd_open");

	do {
		if (poll(watch, STREAMS + 1, -1) < 0)
			err(FAILED, "poll");
		for (i = 0; i < STREAMS; i++)
			copy(&watch[i], sinks[i]);
	} while (!watch[STREAMS].revents);

	waitpid(child, &status, 0);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
