// SPDX-License-Identifier: GPL-2.0-only
/* microdisplay-ctl table: the command line, and the files. */
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "table.h"

/* The largest table, in UTF-16, with a long comment on each line. */
#define MAX_TEXT_MIB	8

static int file_error(const char *verb, const char *path)
{
	return ctl_error(errno == EACCES || errno == EPERM ? CTL_DENIED : CTL_FAILED,
			 "cannot %s %s: %s", verb, path, strerror(errno));
}

static const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

/* At most one byte more than @most. The caller frees @bytes, whatever the result. */
static int read_file(const char *path, size_t most, unsigned char **bytes, size_t *size)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	int status;

	*bytes = NULL;
	*size = 0;
	if (!file)
		return file_error("read", path);

	*bytes = ctl_realloc(NULL, most + 1);
	*size = fread(*bytes, 1, most + 1, file);
	status = ferror(file) ? file_error("read", input_name(path)) : CTL_OK;
	fclose(file);
	*bytes = ctl_realloc(*bytes, *size);

	return status;
}

static bool write_all(int fd, const __u8 *bytes, size_t size)
{
	while (size) {
		ssize_t done = write(fd, bytes, size);

		if (done < 0)
			return false;
		bytes += done;
		size -= done;
	}

	return true;
}

/* The driver may read the file at any moment, and finds the old one or the new. */
static int replace_file(const char *path, mode_t mode, const __u8 *bytes, size_t size)
{
	char *real = realpath(path, NULL);
	char *temporary = ctl_format("%s.XXXXXX", real ? real : path);
	int fd = mkstemp(temporary), status = CTL_OK;

	if (fd < 0 || !write_all(fd, bytes, size))
		status = file_error("write", path);

	if (!status) {
		/* FAT has no modes. */
		fchmod(fd, mode);
		if (fsync(fd) || rename(temporary, real ? real : path))
			status = file_error("write", path);
	}

	if (fd >= 0 && status)
		unlink(temporary);
	if (fd >= 0)
		close(fd);
	free(temporary);
	free(real);

	return status;
}

static int write_file(const char *path, const __u8 *bytes, size_t size)
{
	mode_t mask = umask(0);
	struct stat old;
	int fd, status;

	umask(mask);
	/* A limit on file sizes is to be an error, and leave no temporary file. */
	signal(SIGXFSZ, SIG_IGN);

	if (!strcmp(path, "-"))
		return write_all(STDOUT_FILENO, bytes, size) ? CTL_OK :
		       file_error("write", "standard output");
	if (stat(path, &old))
		return replace_file(path, 0666 & ~mask, bytes, size);
	if (S_ISREG(old.st_mode))
		return replace_file(path, old.st_mode & 0777, bytes, size);

	fd = open(path, O_WRONLY);
	status = fd >= 0 && write_all(fd, bytes, size) ? CTL_OK : file_error("write", path);
	if (fd >= 0)
		close(fd);

	return status;
}

static bool same_file(const char *input, const char *output)
{
	struct stat a, b;

	return !(strcmp(input, "-") ? stat(input, &a) : fstat(STDIN_FILENO, &a)) &&
	       !stat(output, &b) && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
	       a.st_ino == b.st_ino;
}

static const char *why_no_text(const unsigned char *bytes, size_t size)
{
	if (size > MAX_TEXT_MIB << 20)
		return "it is far too large for the text of a table";
	if (size >= 4 && !memcmp(bytes, MICRODISPLAY_TABLE_MAGIC, 4) && memchr(bytes, 0, size))
		return "it is compiled already; \"table show\" prints it as text";
	if (size >= 4 && (!memcmp(bytes, "PK\3\4", 4) || !memcmp(bytes, "\xd0\xcf\x11\xe0", 4)))
		return "it is a workbook or a document: save it as CSV or as text";
	if (size >= 4 && !memcmp(bytes, "%PDF", 4))
		return "it is a PDF: copy the list into a text file";

	return NULL;
}

static int compile(const struct part *part, enum base base, const char *input, const char *output)
{
	static struct table table;
	const char *name = input_name(input), *why;
	unsigned char *bytes;
	char *text = NULL;
	size_t size;
	int status;

	if (same_file(input, output))
		return ctl_error(CTL_FAILED, "%s is the input too; name another output", output);

	status = read_file(input, MAX_TEXT_MIB << 20, &bytes, &size);
	why = why_no_text(bytes, size);
	if (!status && !why)
		text = table_decode(bytes, size);
	free(bytes);
	if (status)
		return status;
	if (!text)
		return ctl_error(CTL_FAILED, "%s: %s", name,
				 why ? why : "it is not text in UTF-8, UTF-16 or GBK");

	table_begin(&table, part);
	if (table_parse(&table, name, text, base, &size))
		status = write_file(output, table.bytes, size);
	else
		status = CTL_FAILED;
	free(text);

	return status;
}

static int unknown_part(const char *name)
{
	char names[128] = "";

	for (const struct part *part = table_parts; part->name; part++)
		snprintf(names + strlen(names), sizeof(names) - strlen(names), "%s%s",
			 *names ? ", " : "", part->name);

	return name ? ctl_usage("--part is \"%s\"; allowed: %s", name, names) :
		      ctl_usage("--part is missing; allowed: %s", names);
}

static int compile_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "part", required_argument, NULL, 'p' },
		{ "output", required_argument, NULL, 'o' },
		{ "hex", no_argument, NULL, BASE_HEX },
		{ "decimal", no_argument, NULL, BASE_DECIMAL },
		{ }
	};
	const char *name = NULL, *output = NULL;
	enum base base = BASE_UNKNOWN;
	int option;

	opterr = 0;
	while ((option = getopt_long(argc, argv, ":o:", options, NULL)) != -1) {
		if (option == ':')
			return ctl_usage("%s needs a value", argv[optind - 1]);
		if (option == '?')
			return ctl_usage("table compile has no option %s", optopt > ' ' ?
					 (char[]){ '-', optopt, '\0' } : argv[optind - 1]);

		if ((option == BASE_HEX && base == BASE_DECIMAL) ||
		    (option == BASE_DECIMAL && base == BASE_HEX))
			return ctl_usage("--hex and --decimal exclude each other");

		if (option == 'p')
			name = optarg;
		else if (option == 'o')
			output = optarg;
		else
			base = option;
	}

	if (!name || !table_find_part(name))
		return unknown_part(name);
	if (argc - optind != 1)
		return ctl_usage("table compile takes one input, not %d", argc - optind);
	if (!output || !*output)
		return ctl_usage("-o OUTPUT is missing");

	return compile(table_find_part(name), base, argv[optind], output);
}

static void print(const __u8 *file, const struct part *part)
{
	int digits = part && part->limits->last_register <= 0xff ? 2 : 4;

	printf("# Init table for %s: format version %u, checksum %08x\n",
	       file + MICRODISPLAY_TABLE_AT_PART, file[MICRODISPLAY_TABLE_AT_VERSION],
	       microdisplay_table_crc(file));

	for (unsigned int i = 0; i < microdisplay_table_count(file); i++) {
		struct microdisplay_record record = microdisplay_table_record(file, i);

		if (record.kind == MICRODISPLAY_RECORD_WRITE)
			printf("0x%0*x, 0x%02x\n", digits, record.reg, record.value);
		else if (record.kind != MICRODISPLAY_RECORD_DELAY)
			printf("record of unknown kind %u\n", record.kind);
		else if (record.delay_us % 1000)
			printf("delay %u us\n", record.delay_us);
		else
			printf("delay %u ms\n", record.delay_us / 1000);
	}
}

/* A table that breaks a limit is printed all the same, so that it can be mended. */
static int show(const char *name, const __u8 *file, size_t size)
{
	struct microdisplay_table_check check = { 0 };
	const struct part *part;

	if (microdisplay_table_check_frame(&check, file, size))
		return ctl_error(CTL_FAILED, "%s: %s", name, check.reason);

	part = table_find_part((const char *)file + MICRODISPLAY_TABLE_AT_PART);
	print(file, part);
	if (!part)
		return ctl_error(CTL_FAILED, "%s: it is for a part that this release does not know",
				 name);

	check.part = part->name;
	check.limits = part->limits;
	if (microdisplay_table_check_file(&check, file, size))
		return ctl_error(CTL_FAILED, "%s: the driver refuses it: %s", name, check.reason);

	return CTL_OK;
}

static int show_command(int argc, char **argv)
{
	bool ends_options = argc > 1 && !strcmp(argv[1], "--");
	const char *path = argv[1 + ends_options];
	unsigned char *bytes;
	size_t size;
	int status;

	if (argc != 2 + ends_options || (!ends_options && path[0] == '-' && path[1]))
		return ctl_usage("table show takes one file, and no option");

	status = read_file(path, MICRODISPLAY_TABLE_MAX_SIZE, &bytes, &size);
	if (!status)
		status = show(input_name(path), bytes, size);
	free(bytes);

	return status;
}

int table_command(int argc, char **argv)
{
	if (argc > 1 && !strcmp(argv[1], "compile"))
		return compile_command(argc - 1, argv + 1);
	if (argc > 1 && !strcmp(argv[1], "show"))
		return show_command(argc - 1, argv + 1);

	return ctl_usage("table needs \"compile\" or \"show\"");
}
