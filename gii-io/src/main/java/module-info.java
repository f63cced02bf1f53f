import org.jspecify.annotations.NullMarked;

/** Reads data and specs; writes results and reports. */
@NullMarked
module org.gii.io {
    requires transitive org.gii.api;
    requires ch.randelshofer.fastdoubleparser;
    requires com.google.gson;
    requires de.siegmar.fastcsv;
    requires org.dhatim.fastexcel.reader;
    requires org.tomlj;

    exports org.gii.io;
}
