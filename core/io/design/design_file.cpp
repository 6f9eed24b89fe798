#include "core/io/design/design_file.h"

#include "core/format/limits.h"
#include "core/io/files.h"
#include "core/text/base64.h"
#include "core/text/decoding.h"
#include "core/text/errors.h"

#include <fmt/format.h>

namespace lw {
namespace {

void check_format(const Json& json) {
    if (!json.is_object() || !json.contains("format")) {
        throw InputError("format", tr("is missing, so this is not a Linkwright design"));
    }
    const Field root(json, "");
    root["format"].one_of({"linkwright"});
    const Field version = root["version"];
    if (version.whole_number() > format_version) {
        version.fail(tr(
            "is {}, but this release reads only versions up to {}: open the design with a newer Linkwright",
            version.whole_number(), format_version));
    }
    if (version.whole_number() == 0) {
        version.fail(tr("must be at least 1"));
    }
}

/// The fields of `given` that are not among those `written` from it, nested as they were.
Json fields_beyond(const Json& given, const Json& written) {
    Json rest = Json::object();
    for (auto item = given.begin(); item != given.end(); ++item) {
        if (!written.contains(item.key())) {
            rest[item.key()] = *item;
        } else if (item->is_object()) {
            if (Json inner = fields_beyond(*item, written[item.key()]); !inner.empty()) {
                rest[item.key()] = std::move(inner);
            }
        } else if (item.key() == "legs") {
            const Json& legs = written["legs"];
            Json inner = Json::array();
            std::transform(legs.begin(), legs.end(), item->begin(), std::back_inserter(inner),
                           [](const Json& known, const Json& leg) { return fields_beyond(leg, known); });
            if (std::any_of(inner.begin(), inner.end(), [](const Json& leg) { return !leg.empty(); })) {
                rest["legs"] = std::move(inner);
            }
        }
    }
    return rest;
}

/// A task and its linkages, into a Design or a KeptTask.
void read_task_and_linkages(const Field& field, auto& holder) {
    holder.task = read_task(field["task"]);
    if (const std::optional<Field> chosen = field.find("chosen")) {
        if (const std::optional<Field> assembly = chosen->find("assembly")) {
            holder.assembly = assembly->whole_number();
        }
        holder.chosen = read_shape(*chosen);
        Json rest = fields_beyond(chosen->whole(), shape_json(*holder.chosen));
        rest.erase("assembly");
        if (!rest.empty()) {
            holder.chosen_as_read = {*holder.chosen, {rest.dump()}};
        }
    }
    for (const Field& pinned : field.items_of("pinned", limits::pinned)) {
        const LinkageShape shape = read_shape(pinned);
        const Json rest = fields_beyond(pinned.whole(), shape_json(shape));
        holder.pinned.push_back({shape, {rest.empty() ? "" : rest.dump()}});
    }
}

void write_task_and_linkages(const auto& holder, Json& object) {
    object["task"] = task_json(holder.task);
    if (holder.chosen) {
        object["chosen"] = shape_json(*holder.chosen);
        if (holder.assembly != 0) {
            object["chosen"]["assembly"] = holder.assembly;
        }
        if (holder.chosen_as_read && holder.chosen_as_read->shape == holder.chosen) {
            restore(holder.chosen_as_read->unknown, object["chosen"]);
        }
    }
    for (const Pinned& pinned : holder.pinned) {
        object["pinned"].push_back(shape_json(pinned.shape));
        restore(pinned.unknown, object["pinned"].back());
    }
}

void read_kept_tasks(const Field& root, Design& design) {
    for (const Field& field : root.items_of("kept_tasks", std::variant_size_v<Task>)) {
        KeptTask kept{.unknown = field.unknown({"task", "chosen", "pinned"})};
        read_task_and_linkages(field, kept);
        if (kept.task.index() == design.task.index() || design.kept_task(kind_of(kept.task)) != nullptr) {
            field["task"]["kind"].fail(tr(
                "is the same as that of an earlier task, but a design can hold only one task of each kind"));
        }
        design.kept_tasks.push_back(std::move(kept));
    }
}

PartSettings read_parts(const Field& field) {
    PartSettings parts;
    std::vector<std::string_view> known{"sheet_size"};
    for (const auto& [name, value, may_be_zero] : part_settings) {
        parts.*value = may_be_zero ? field.optional_amount(name) : field.optional_size(name);
        known.emplace_back(name);
    }
    if (const std::optional<Field> sheet = field.find("sheet_size")) {
        const std::vector<double> sides = sheet->numbers(2, tr("[width, height]"));
        if (std::ranges::min(sides) <= 0) {
            sheet->fail(tr("must have a width and a height above 0"));
        }
        parts.sheet_size = {sides[0], sides[1]};
    }
    parts.unknown = field.unknown(known);
    return parts;
}

void write_parts(const PartSettings& parts, Json& root) {
    Json object = Json::object();
    for (const PartSetting& setting : part_settings) {
        put(object, setting.name, parts.*setting.value);
    }
    if (parts.sheet_size) {
        object["sheet_size"] = to_json(*parts.sheet_size);
    }
    restore(parts.unknown, object);
    if (!object.empty()) {
        root["parts"] = object;
    }
}

void read_picture(const Field& field, Design& design) {
    const ImageData image(from_base64(field["data"].text()).value_or(""));
    if (image.media_type().empty()) {
        field["data"].fail(tr("must be a PNG or JPEG file in base64"));
    }
    Picture picture{image,
                    field["corner"].point(),
                    {field["width"].positive_number(), field["height"].positive_number()}};
    if (const std::optional<Field> opacity = field.find("opacity")) {
        picture.opacity = opacity->number();
        if (picture.opacity < 0 || picture.opacity > 1) {
            opacity->fail(tr("must lie between 0 and 1"));
        }
    }
    design.picture = picture;
    design.unknown_in_picture = field.unknown({"corner", "width", "height", "opacity", "data"});
}

} // namespace

Design parse_design(std::string_view bytes) {
    const Json json = parse_json(bytes);
    check_format(json);
    const Field root(json, "");
    Design design;
    if (const std::optional<Field> name = root.find("name")) {
        design.name = name->text();
        if (design.name.size() > limits::name_bytes) {
            name->fail(tr("is longer than the limit of {} bytes", limits::name_bytes));
        }
    }
    if (const std::optional<Field> unit = root.find("unit")) {
        std::vector<std::string_view> symbols;
        std::transform(all_units.begin(), all_units.end(), std::back_inserter(symbols), symbol);
        design.unit = all_units[unit->one_of(symbols)];
    }
    read_task_and_linkages(root, design);
    read_kept_tasks(root, design);
    design.transmission_limit =
        root.optional_acute_angle("transmission_limit").value_or(design.transmission_limit);
    if (const std::optional<Field> parts = root.find("parts")) {
        design.parts = read_parts(*parts);
    }
    if (const std::optional<Field> picture = root.find("picture")) {
        read_picture(*picture, design);
    }
    design.unknown = root.unknown({"format", "version", "name", "unit", "task", "chosen", "pinned",
                                   "kept_tasks", "transmission_limit", "parts", "picture"});
    return design;
}

Imported read_design(std::string_view bytes) {
    Imported opened{parse_design(bytes), {}};
    if (is_in_a_code_page(bytes)) {
        opened.notes.push_back(tr("The file is not in UTF-8, so it was read as Windows-1252. Check that the "
                                  "names in it are spelled correctly."));
    }
    return opened;
}

std::string format_design(const Design& design) {
    Json root{{"format", "linkwright"}, {"version", format_version}};
    if (!design.name.empty()) {
        root["name"] = design.name;
    }
    root["unit"] = symbol(design.unit);
    write_task_and_linkages(design, root);
    for (const KeptTask& kept : design.kept_tasks) {
        Json object = Json::object();
        write_task_and_linkages(kept, object);
        restore(kept.unknown, object);
        root["kept_tasks"].push_back(std::move(object));
    }
    root["transmission_limit"] = tidy_degrees(design.transmission_limit);
    write_parts(design.parts, root);
    if (const std::optional<Picture>& picture = design.picture) {
        root["picture"] = {{"corner", to_json(picture->corner)},
                           {"width", picture->size.x},
                           {"height", picture->size.y},
                           {"opacity", picture->opacity},
                           {"data", to_base64(picture->image.bytes())}};
        restore(design.unknown_in_picture, root["picture"]);
    }
    restore(design.unknown, root);
    return format_json(root);
}

void check_task(const Task& task) {
    read_task(Field(task_json(task), "task"));
}

Design load_design(const std::filesystem::path& path) {
    const std::string text = read_file(path);
    try {
        return parse_design(text);
    } catch (const InputError& error) {
        throw InputError(path.string(), error.what());
    }
}

void save_design(const std::filesystem::path& path, const Design& design) {
    const std::string text = format_design(design);
    if (text.size() > limits::file_bytes) {
        throw WriteError(path.string(),
                         tr("the design is larger than the limit of {} MB", limits::file_bytes / 1'000'000));
    }
    try {
        parse_design(text);
    } catch (const InputError& error) {
        throw WriteError(path.string(), error.what());
    }
    write_file(path, text);
}

} // namespace lw
