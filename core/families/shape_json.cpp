#include "core/families/linkage.h"
#include "core/format/variants.h"

namespace lw {
namespace {

/// A file from before `family` was written has one of five families, which these fields tell apart.
LinkageShape family_by_fields(const Field& field) {
    if (field.find("linkage")) {
        return Generator{};
    }
    const std::optional<Field> driver = field.find("driver");
    if (!field.find("type") || !driver ||
        !(field.find("legs") || driver->find("twist") || driver->find("in_plane"))) {
        return FourBar{};
    }
    const std::size_t type = field["type"].one_of({"spherical", "bennett", "rccc", "planar", "5-SS"});
    return type < loop_names.size()    ? SkewFourBar{}
           : type == loop_names.size() ? LinkageShape(PlacedFourBar{})
                                       : Platform{};
}

} // namespace

Json shape_json(const LinkageShape& shape) {
    return std::visit(
        [](const auto& typed) {
            Json object{{"family", typed.family}};
            object.update(to_json(typed));
            return object;
        },
        shape);
}

LinkageShape read_shape(const Field& field) {
    const std::optional<Field> family = field.find("family");
    LinkageShape shape =
        family ? blank_named<LinkageShape>(*family, [](const auto& typed) { return typed.family; })
               : family_by_fields(field);
    std::visit([&](auto& typed) { read(field, typed); }, shape);
    return shape;
}

} // namespace lw
