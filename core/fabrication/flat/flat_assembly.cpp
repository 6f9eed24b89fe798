#include "core/fabrication/flat/flat_assembly.h"

#include "core/fabrication/flat/plates.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <algorithm>

namespace lw {
namespace {

class FlatAssembler {
public:
    FlatAssembler(const Stack& stack, const Mechanism& mechanism)
        : stack_(stack), mechanism_(mechanism), assembly_{stack.sizes, {}, stack.count, {}, stack.kit.notes} {
        for (const Vec2 post : stack.posts) {
            posts_.push_back({ground_link, post, fmt::format("Z{}", posts_.size() + 1)});
        }
    }

    Assembly run() {
        add_frame_plate(std::string(ground_name), 0);
        for (std::size_t piece = 0; piece < stack_.kit.pieces.size(); ++piece) {
            if (stack_.kit.pieces[piece].kind != PieceKind::Seat) {
                add_piece(stack_.kit.pieces[piece], layer_of(piece));
            }
        }
        if (!posts_.empty()) {
            add_frame_plate(fmt::format("{} front", ground_name), stack_.count - 1);
            assembly_.notes.push_back(
                tr("The frame needs a front plate. Fix it to the back plate with the posts Z1 to Z{}.",
                   posts_.size()));
        }
        for (const Pin& pin : stack_.layers.empty() ? std::vector<Pin>{} : stack_.kit.pins) {
            std::vector<std::size_t> layers;
            std::ranges::transform(pin.pieces, std::back_inserter(layers),
                                   [&](std::size_t piece) { return layer_of(piece); });
            add_pin(tr("pin {}", pin.place.name), pin.place, layers);
        }
        for (const Hole& post : posts_) {
            add_pin(tr("post {}", post.name), post, {0, stack_.count - 1});
        }
        for (Part& part : assembly_.parts) {
            part.is_in_the_way = std::ranges::any_of(stack_.clashes, [&](const Clash& clash) {
                return clash.name == part.name || clash.other_name == part.name;
            });
        }
        return std::move(assembly_);
    }

private:
    std::size_t layer_of(std::size_t piece) const { return stack_.layers.empty() ? 0 : stack_.layers[piece]; }
    double height_of(std::size_t layer) const {
        return static_cast<double>(layer) * stack_.sizes.layer_pitch();
    }

    void add_frame_plate(std::string name, std::size_t layer) {
        Piece plate{std::move(name), PieceKind::Plate, ground_link};
        for (std::size_t piece = 0; piece < stack_.kit.pieces.size(); ++piece) {
            if (const Piece& seat = stack_.kit.pieces[piece];
                seat.kind == PieceKind::Seat && (posts_.empty() || layer_of(piece) == layer)) {
                plate.holes.insert(plate.holes.end(), seat.holes.begin(), seat.holes.end());
                plate.guides.insert(plate.guides.end(), seat.guides.begin(), seat.guides.end());
            }
        }
        plate.holes.insert(plate.holes.end(), posts_.begin(), posts_.end());
        if (!plate.holes.empty() || !plate.guides.empty()) {
            plate.slabs = plate_slabs(plate, mechanism_.outline_of(ground_link), stack_.sizes);
            add_piece(plate, layer);
        }
    }

    void add_piece(const Piece& piece, std::size_t layer) {
        Part part =
            piece.kind == PieceKind::Bought
                ? Part{.name = piece.name, .kind = PartKind::Bought, .link = piece.link, .room = piece.slabs}
                : flat_part(piece, stack_.sizes);
        part.frame.position.z = height_of(layer);
        part.layers = stack_.layers.empty() ? std::nullopt : std::optional(LayerRange{layer, layer});
        assembly_.parts.push_back(std::move(part));
        if (const std::optional<std::string> warning =
                piece.kind != PieceKind::Bought ? broken_wall(piece, stack_.sizes) : std::nullopt) {
            assembly_.notes.push_back(*warning);
        }
    }

    void add_pin(std::string name, const Hole& place, const std::vector<std::size_t>& layers) {
        const auto [first, last] = std::ranges::minmax(layers);
        const auto frame_on = [&](std::size_t layer) {
            return Pose3{{}, {place.centre.x, place.centre.y, height_of(layer)}};
        };
        assembly_
            .add_pin(std::move(name), place.link, frame_on(first),
                     height_of(last - first) + stack_.sizes.thickness)
            .layers = {first, last};
        const Part pin = assembly_.parts.back();
        for (std::size_t layer = first; layer < last; ++layer) {
            if (std::ranges::count(layers, layer) == 0) {
                assembly_.add_spacer(pin, frame_on(layer), layer);
            }
        }
    }

    const Stack& stack_;
    const Mechanism& mechanism_;
    Assembly assembly_;
    std::vector<Hole> posts_;
};

} // namespace

Part flat_part(const Piece& piece, const PartSizes& sizes) {
    const Pose2 frame = lying_flat(piece);
    Part part{piece.name, PartKind::Plate, piece.link, {{plate_of(piece, sizes, frame)}}, in_plane(frame)};
    for (const Hole& hole : piece.holes) {
        if (hole.is_cut) {
            part.holes.push_back({hole.link, frame.to_body(hole.centre), hole.name});
        }
    }
    return part;
}

Assembly flat_assembly(const Stack& stack, const Mechanism& mechanism) {
    return FlatAssembler(stack, mechanism).run();
}

} // namespace lw
