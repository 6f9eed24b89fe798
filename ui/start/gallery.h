#pragma once

#include "core/study/design.h"
#include "ui/threads/mailbox.h"
#include "ui/threads/worker.h"

#include <QListWidget>

namespace lw {

/// The examples, with pictures that are solved and painted in the background when it is first shown.
class Gallery : public QListWidget {
    Q_OBJECT

public:
    Gallery();
    ~Gallery() override;

signals:
    void picked(const lw::Design& design);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void paint_pictures();
    void show_picture(int row, const QImage& image);

    std::vector<Design> designs_;
    std::stop_source painting_;
    bool painted_ = false; ///< All the pictures are there, in the present colours.
    Mailbox mailbox_;
    Worker worker_;
};

} // namespace lw
