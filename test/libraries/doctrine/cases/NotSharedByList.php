<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class NotSharedByList
{
    public function run(EntityManagerInterface $em)
    {
        $ids = range(1, 100);
        $books = $em->getRepository(Book::class)->findBy(['author' => $ids]);
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }
}
