#include "ui/panels/timeline.h"

#include "core/text/tr.h"
#include "ui/style/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace lw {
namespace {

constexpr double margin = 14;
constexpr double track_y = 24;
constexpr double mark_radius = 7.5;

} // namespace

Timeline::Timeline(const Document& document, Playback& playback) : document_(document), playback_(playback) {
    setObjectName("timeline");
    setAccessibleName(tr("Timeline"));
    setFocusPolicy(Qt::TabFocus);
    setMinimumWidth(140);
    setFixedHeight(44);
    connect(&playback, &Playback::moved, this, qOverload<>(&QWidget::update));
}

double Timeline::x_of(double input) const {
    const std::optional<Motion>& motion = document_.study().motion;
    return margin + (motion ? (width() - 2 * margin) * motion->shown_branch().inputs.fraction_of(input) : 0);
}

void Timeline::paint_track(QPainter& painter, const Motion& motion) const {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    const auto is_poor = [&](const Posture& posture) {
        return motion.has_transmission &&
               posture.transmission.value < document_.study().design.least_transmission();
    };
    const Palette& palette = current_palette();
    for (auto start = samples.begin(); start != samples.end();) {
        const bool poor = is_poor(*start);
        const auto stop = std::find_if(start, samples.end(),
                                       [&](const Posture& posture) { return is_poor(posture) != poor; });
        const double half = poor ? 2.5 : 1.5;
        painter.fillRect(
            QRectF(QPointF(x_of(start->input), track_y - half),
                   QPointF(x_of((stop == samples.end() ? stop - 1 : stop)->input), track_y + half)),
            qt(palette.tint(poor ? palette.bad : palette.good, 0.7)));
        start = stop;
    }
}

/// Above the track, which way the mechanism goes if it is left alone.
void Timeline::paint_balance(QPainter& painter) const {
    const Palette& palette = current_palette();
    const std::optional<Summary>& summary = document_.study().summary;
    const std::array names{tr("stays put"), tr("falls"), tr("rises")};
    const std::array colours{palette.good, palette.pose, palette.moving_locus};
    for (const Stretch& stretch : summary ? summary->balance : std::vector<Stretch>{}) {
        const auto kind = static_cast<std::size_t>(stretch.tendency);
        const QRectF band(QPointF(x_of(stretch.inputs.low), 2), QPointF(x_of(stretch.inputs.high), 15));
        painter.fillRect(band, qt(palette.tint(colours[kind], 0.25)));
        painter.setPen(qt(palette.ink));
        painter.drawText(band, Qt::AlignCenter,
                         painter.fontMetrics().horizontalAdvance(names[kind]) < band.width() ? names[kind]
                                                                                             : QString());
    }
}

/// A row of diamonds for each driver, as far as there is room.
void Timeline::paint_keys(QPainter& painter, const Motion& motion) const {
    constexpr std::size_t rows = 3;
    const std::vector<Driver>& drivers = motion.mechanism.drivers;
    painter.setPen(Qt::NoPen);
    painter.setBrush(qt(current_palette().pose));
    for (std::size_t i = 0; i < drivers.size(); ++i) {
        for (const Key& key : drivers[i].keys) {
            const QPointF at(x_of(key.time), track_y - 8 - 6.0 * static_cast<double>(i % rows));
            painter.drawPolygon(QPolygonF{
                {at + QPointF(4, 0), at + QPointF(0, 3.5), at - QPointF(4, 0), at - QPointF(0, 3.5)}});
        }
    }
}

void Timeline::paint_limits(QPainter& painter, const Motion& motion) const {
    const Branch& branch = motion.shown_branch();
    const Palette& palette = current_palette();
    std::vector<QRectF> taken;
    const auto mark = [&](double input, const QString& name) {
        const double x = x_of(input);
        painter.fillRect(QRectF(x - 1.5, track_y - 7, 3, 14), qt(palette.bad));
        const double text_width = painter.fontMetrics().horizontalAdvance(name);
        const QRectF label(std::max(0.0, std::min(x - text_width / 2, width() - text_width)), track_y + 7,
                           text_width, 13);
        if (std::ranges::none_of(taken, [&](const QRectF& other) { return label.intersects(other); })) {
            painter.setPen(qt(palette.faint));
            painter.drawText(label, Qt::AlignCenter | Qt::TextDontClip, name);
            taken.push_back(label);
        }
    };
    for (const double input : branch.dead_points()) {
        mark(input, tr("dead point"));
    }
    for (const double input : branch.change_points) {
        mark(input, tr("change point"));
    }
    for (const double input : branch.stops()) {
        mark(input, tr("stop"));
    }
    // Every rocker has toggle positions, but they matter where a force is put through.
    const std::optional<Summary>& summary = document_.study().summary;
    for (const double input : summary && (motion.mechanism.pad || motion.mechanism.hand)
                                  ? summary->toggles
                                  : std::vector<double>{}) {
        mark(input, tr("toggle"));
    }
}

void Timeline::paint_poses(QPainter& painter) const {
    const Palette& palette = current_palette();
    std::vector<PoseMark> marks = pose_marks(document_.study().solved());
    std::stable_sort(marks.begin(), marks.end(),
                     [](const PoseMark& a, const PoseMark& b) { return a.input < b.input; });
    // Badges that would overlap are pushed apart, and lean on their stems.
    std::vector<double> places;
    places.reserve(marks.size());
    const double pitch = 2 * mark_radius + (!marks.empty() && marks.size() <= marks.back().pose ? 10 : 1);
    for (const PoseMark& mark : marks) {
        places.push_back(std::max(x_of(mark.input), places.empty() ? 0 : places.back() + pitch));
    }
    double room = width() - mark_radius - 1;
    for (std::size_t i = marks.size(); i-- > 0; room = places[i] - pitch) {
        places[i] = std::min(places[i], room);
        const QPointF centre(places[i], mark_radius + 1);
        const QColor colour = qt(marks[i].reached ? palette.pose : palette.bad);
        painter.setPen(QPen(colour, 1.2));
        painter.drawLine(centre, QPointF(x_of(marks[i].input), track_y));
        painter.setBrush(qt(marks[i].reached ? palette.tint(palette.pose, 0.35) : palette.paper));
        painter.setPen(QPen(colour, 1.2, marks[i].reached ? Qt::SolidLine : Qt::DotLine));
        const QString number = QString::number(marks[i].pose + 1);
        const double half = std::max(mark_radius, painter.fontMetrics().horizontalAdvance(number) / 2.0 + 2);
        const QRectF badge(centre - QPointF(half, mark_radius), centre + QPointF(half, mark_radius));
        painter.drawRoundedRect(badge, mark_radius, mark_radius);
        painter.setPen(qt(palette.ink));
        painter.drawText(badge, Qt::AlignCenter, number);
    }
}

void Timeline::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Palette& palette = current_palette();
    const std::optional<Motion>& motion = document_.study().motion;
    if (!motion) {
        painter.fillRect(QRectF(margin, track_y - 1.5, width() - 2 * margin, 3), qt(palette.grid));
        return;
    }
    QFont small = font();
    small.setPixelSize(10);
    painter.setFont(small);
    painter.setRenderHint(QPainter::Antialiasing);
    paint_track(painter, *motion);
    paint_limits(painter, *motion);
    paint_balance(painter);
    paint_keys(painter, *motion);
    paint_poses(painter);
    painter.setPen(QPen(qt(hasFocus() ? palette.ink : palette.paper), 1.5));
    painter.setBrush(qt(palette.input));
    painter.drawEllipse(QPointF(x_of(playback_.input()), track_y), 6.5, 6.5);
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
    const std::optional<Motion>& motion = document_.study().motion;
    if (!motion || !event->buttons().testFlag(Qt::LeftButton)) {
        return;
    }
    constexpr double catch_pixels = 4;
    const double x = event->position().x();
    for (const PoseMark& mark : pose_marks(document_.study().solved())) {
        if (std::abs(x_of(mark.input) - x) <=
            (event->position().y() < 2 * mark_radius ? mark_radius : catch_pixels)) {
            playback_.go_to_pose(mark.pose);
            return;
        }
    }
    for (const Driver& driver : motion->mechanism.drivers) {
        for (const Key& key : driver.keys) {
            if (std::abs(x_of(key.time) - x) <= catch_pixels) {
                playback_.seek(key.time);
                return;
            }
        }
    }
    playback_.seek(
        motion->shown_branch().inputs.at(std::clamp((x - margin) / (width() - 2 * margin), 0.0, 1.0)));
}

void Timeline::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        playback_.step(event->key() == Qt::Key_Left ? -1 : 1);
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace lw
