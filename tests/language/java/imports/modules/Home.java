package home;

class Tool {}
class Kit { int fromHome; }
