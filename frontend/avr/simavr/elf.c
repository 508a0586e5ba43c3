#include "frontend/avr/simavr/image.h"
#include "traces/base/bytes.h"

#include <gelf.h>
#include <string.h>
#include <unistd.h>

/* In avr-libc's device note, the name follows the note's header, eight words and an empty string.
 */
enum { NOTE_NAME_AT = 16 + 32 + 1 };

/* The tags of simavr's own .mmcu section. */
enum { TAG_NAME = 1, TAG_FREQUENCY = 2 };

static void take_name(struct image *image, const uint8_t *bytes, size_t room)
{
    snprintf(image->mcu, sizeof image->mcu, "%.*s",
             (int)(room < sizeof image->mcu ? room : sizeof image->mcu - 1), (const char *)bytes);
}

static void read_mmcu_tags(struct image *image, const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at + 2 <= size && at + 2 + bytes[at + 1] <= size;
         at += 2U + bytes[at + 1]) {
        const uint8_t *value = bytes + at + 2;
        if (bytes[at] == TAG_NAME)
            take_name(image, value, bytes[at + 1]);
        if (bytes[at] == TAG_FREQUENCY && bytes[at + 1] == 4)
            image->cpu_hz = (uint32_t)load_le(value, 4);
    }
}

static void read_device(struct image *image, Elf *elf)
{
    size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn *section = elf_nextscn(elf, NULL); section != NULL;
         section = elf_nextscn(elf, section)) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) != NULL ? elf_strptr(elf, names, header.sh_name) : NULL;
        const Elf_Data *data = name != NULL ? elf_rawdata(section, NULL) : NULL;
        if (data == NULL || data->d_buf == NULL)
            continue;
        if (strcmp(name, ".note.gnu.avr.deviceinfo") == 0 && data->d_size > NOTE_NAME_AT)
            take_name(image, (const uint8_t *)data->d_buf + NOTE_NAME_AT,
                      data->d_size - NOTE_NAME_AT);
        else if (strcmp(name, ".mmcu") == 0)
            read_mmcu_tags(image, data->d_buf, data->d_size);
    }
}

static const char *machine_name(unsigned machine)
{
    switch (machine) {
    case EM_386:
    case EM_X86_64:
        return "x86";
    case EM_ARM:
    case EM_AARCH64:
        return "ARM";
    case EM_RISCV:
        return "RISC-V";
    case EM_XTENSA:
        return "Xtensa";
    default:
        return "another architecture";
    }
}

static bool read_segments(struct image *image, Elf *elf, struct error *error)
{
    static const char damaged[] = "the ELF file is damaged or cut off; build it again";
    GElf_Ehdr header;
    size_t count = 0;
    if (elf == NULL || gelf_getehdr(elf, &header) == NULL)
        return FAIL(error, damaged);
    if (header.e_machine != EM_AVR || gelf_getclass(elf) != ELFCLASS32)
        return FAIL(error,
                    "is an ELF for %s, and only AVR firmware can be run; for other MCUs, compile "
                    "the driver on the host against libsegsim",
                    machine_name(header.e_machine));
    if (elf_getphdrnum(elf, &count) != 0 || count < header.e_phnum)
        return FAIL(error, damaged);
    for (size_t i = 0; i < count; i++) {
        GElf_Phdr segment;
        if (gelf_getphdr(elf, (int)i, &segment) == NULL)
            return FAIL(error, damaged);
        if (segment.p_type != PT_LOAD || segment.p_filesz == 0)
            continue;
        const Elf_Data *data =
            elf_getdata_rawchunk(elf, (int64_t)segment.p_offset, segment.p_filesz, ELF_T_BYTE);
        if (data == NULL)
            return FAIL(error, damaged);
        if (!image_put(image, segment.p_paddr, data->d_buf, data->d_size, error))
            return false;
    }
    read_device(image, elf);
    return true;
}

bool image_read_elf(struct image *image, struct source *source, struct error *error)
{
    const int descriptor = source_random_access(source, error);
    if (descriptor < 0)
        return false;
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(descriptor, ELF_C_READ, NULL);
    const bool ok = read_segments(image, elf, error);
    elf_end(elf);
    close(descriptor);
    return ok || FAIL_IN(error, "%s", source->name);
}
