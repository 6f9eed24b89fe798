#include "core/io/design_file.h"

#include "core/io/base64.h"
#include "core/io/errors.h"
#include "core/io/files.h"
#include "core/io/shape_json.h"
#include "core/io/task_json.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/text/tr.h"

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
        version.fail(
            tr("is {}, but this release reads only up to {}: open the design with a newer Linkwright",
               version.whole_number(), format_version));
    }
    if (version.whole_number() == 0) {
        version.fail(tr("must be at least 1"));
    }
}

void read_chosen(const Json& given, Design& design) {
    const Field field(given, "chosen");
    if (const std::optional<Field> assembly = field.find("assembly")) {
        design.assembly = assembly->whole_number();
    }
    design.chosen = read_shape(field);
    Json rest = fields_beyond(given, shape_json(*design.chosen));
    rest.erase("assembly");
    if (!rest.empty()) {
        design.chosen_as_read = {*design.chosen, {rest.dump()}};
    }
}

constexpr std::array part_names{"link_width", "pin_diameter", "kerf", "thickness"};

PartSettings read_parts(const Field& field) {
    PartSettings parts{.unknown =
                           field.unknown({part_names[0], part_names[1], part_names[2], part_names[3]})};
    for (std::size_t i = 0; i < part_names.size(); ++i) {
        if (const std::optional<Field> size = field.find(part_names[i])) {
            parts.*part_settings[i] =
                part_settings[i] == &PartSettings::kerf && size->number() == 0 ? 0 : size->positive_number();
        }
    }
    return parts;
}

void write_parts(const PartSettings& parts, Json& root) {
    Json object = Json::object();
    for (std::size_t i = 0; i < part_names.size(); ++i) {
        if (const std::optional<double>& size = parts.*part_settings[i]) {
            object[part_names[i]] = *size;
        }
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

Design parse_design(std::string_view text) {
    const Json json = parse_json(text);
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
    design.task = read_task(root["task"]);
    if (root.find("chosen")) {
        read_chosen(json["chosen"], design);
    }
    for (const Field& field : root.items_of("pinned", limits::pinned)) {
        const LinkageShape shape = read_shape(field);
        const Json rest = fields_beyond(json["pinned"][design.pinned.size()], shape_json(shape));
        design.pinned.push_back({shape, {rest.empty() ? "" : rest.dump()}});
    }
    design.transmission_limit =
        root.optional_acute_angle("transmission_limit").value_or(design.transmission_limit);
    if (const std::optional<Field> parts = root.find("parts")) {
        design.parts = read_parts(*parts);
    }
    if (const std::optional<Field> picture = root.find("picture")) {
        read_picture(*picture, design);
    }
    design.unknown = root.unknown({"format", "version", "name", "unit", "task", "chosen", "pinned",
                                   "transmission_limit", "parts", "picture"});
    return design;
}

std::string format_design(const Design& design) {
    Json root{{"format", "linkwright"}, {"version", format_version}};
    if (!design.name.empty()) {
        root["name"] = design.name;
    }
    root["unit"] = symbol(design.unit);
    root["task"] = to_json(design.task);
    if (design.chosen) {
        root["chosen"] = shape_json(*design.chosen);
        if (design.assembly != 0) {
            root["chosen"]["assembly"] = design.assembly;
        }
        if (design.chosen_as_read && design.chosen_as_read->shape == design.chosen) {
            restore(design.chosen_as_read->unknown, root["chosen"]);
        }
    }
    for (const Pinned& pinned : design.pinned) {
        root["pinned"].push_back(shape_json(pinned.shape));
        restore(pinned.unknown, root["pinned"].back());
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
    read_task(Field(to_json(task), "task"));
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
