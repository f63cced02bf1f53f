module curves {
    exports curves;
}
