<?php

namespace App\Cases;

use App\Models\Book;

class BladeInclude
{
    public function run()
    {
        $rows = Book::all();
        return view('BladeInclude', compact('rows'))->render();
    }
}
