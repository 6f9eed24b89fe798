<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-linkwright">
    <comment>Linkwright design</comment>
    <sub-class-of type="application/json"/>
    <icon name="linkwright"/>
    <glob pattern="*.lkw"/>
  </mime-type>
</mime-info>
